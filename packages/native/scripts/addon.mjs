// Builds the addon into addon/, or says why the fallback will be used. Arguments go to `napi build`.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const OLDEST_RUST = [1, 88];
const packageDir = fileURLToPath(new URL('..', import.meta.url));

const found = /^cargo (\d+)\.(\d+)/.exec(spawnSync('cargo', ['--version'], { encoding: 'utf8' }).stdout ?? '');
if (!found || (Number(found[1]) - OLDEST_RUST[0] || Number(found[2]) - OLDEST_RUST[1]) < 0) {
  const problem = found ? `${found[0]} is too old` : 'cargo was not found';
  console.log(`${problem}, so the Rust engine is not built and apcore uses its JavaScript fallback.`);
  console.log(`To build it, install Rust ${OLDEST_RUST.join('.')} or later: https://rustup.rs`);
} else {
  const require = createRequire(import.meta.url);
  const manifest = require.resolve('@napi-rs/cli/package.json');
  const napi = join(dirname(manifest), require(manifest).bin.napi);
  const build = ['build', '--release', '--platform', '--no-js', '--output-dir', 'addon'];
  const crate = ['--manifest-path', '../../crates/napi/Cargo.toml'];
  const { status } = spawnSync(process.execPath, [napi, ...build, ...crate, ...process.argv.slice(2)], {
    cwd: packageDir,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}
