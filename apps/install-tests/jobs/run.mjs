// Runs one package's job in a user's project. A job gets a loader, asserts, and may name the engine that it saw.
import { createRequire } from 'node:module';

const [id, loader] = process.argv.slice(2);
const load = loader === 'require' ? createRequire(import.meta.url) : (specifier) => import(specifier);
const { default: job } = await import(`./${id}.mjs`);
console.log((await job(load)) ?? (await load('@apcore/core')).getEngineInfo().name);
