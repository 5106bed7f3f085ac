// An Nx input: the addon is built again when the machine or its Rust toolchain changes.
import { cargoVersion } from './workspace.mjs';

console.log(process.platform, process.arch, cargoVersion() ?? 'no cargo');
