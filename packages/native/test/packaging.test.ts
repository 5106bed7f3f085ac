import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';
import webpack from 'webpack';
import manifest from '../package.json' with { type: 'json' };
import { platformNames } from '../src/addon.js';
import { withAddon } from './engine.js';

const packageDir = fileURLToPath(new URL('..', import.meta.url));
const musl = process.platform === 'linux' && !process.report.getReport().header.glibcVersionRuntime;
const [platform] = platformNames(process.platform, process.arch, musl);
const binary = `apcore.${platform}.node`;
const LOCAL = `node_modules/@apcore/native/addon/${binary}`;
const PROGRAM = `import { loadEngine } from '@apcore/native';
try {
  console.log('verdict', loadEngine().compileSchema({ type: 'string' }).isValid(1));
} catch (error) {
  console.log(error.message, '| cause', error.cause?.code);
}`;

/** A project with the wrapper installed as it is published, without an addon. */
function install(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'apcore-native-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const part of ['package.json', 'dist/js']) {
    cpSync(join(packageDir, part), join(folder, 'node_modules/@apcore/native', part), { recursive: true });
  }
  for (const [path, content] of Object.entries({ 'main.mjs': PROGRAM, ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

function prebuilt(name = platform) {
  return {
    [`node_modules/@apcore/native-${name}/package.json`]: JSON.stringify({ main: binary }),
    [`node_modules/@apcore/native-${name}/${binary}`]: readFileSync(join(packageDir, 'addon', binary)),
  };
}

const run = (cwd, file = 'main.mjs') =>
  execFileSync(process.execPath, [file], { cwd, encoding: 'utf8', env: { ...process.env, NODE_PATH: '' } }).trim();

const bundlers = {
  async esbuild(folder) {
    const options = { absWorkingDir: folder, entryPoints: ['main.mjs'], outfile: 'dist/main.js' };
    return (await build({ ...options, bundle: true, platform: 'node', logLevel: 'silent' })).warnings;
  },
  async webpack(folder) {
    const stats = await promisify(webpack)({
      context: folder,
      entry: './main.mjs',
      target: 'node',
      mode: 'production',
      output: { path: join(folder, 'dist') },
    });
    return [...stats.compilation.errors, ...stats.compilation.warnings];
  },
};

describe('without a usable addon', () => {
  it('names the package that is missing', () => {
    expect(run(install())).toContain(`no addon is built or installed for this platform (@apcore/native-${platform})`);
  });

  it("keeps the loader's own error for a broken file", () => {
    const output = run(install({ [LOCAL]: 'not a library' }));
    expect(output).toContain(`${binary} did not load: `);
    expect(output).toContain('cause ERR_DLOPEN_FAILED');
  });

  it.each(Object.keys(bundlers))('a default %s bundle builds cleanly and runs on its own', async (name) => {
    const folder = install();
    expect(await bundlers[name](folder)).toEqual([]);
    rmSync(join(folder, 'node_modules'), { recursive: true });
    expect(run(folder, 'dist/main.js')).toContain('no addon is built or installed');
  });

  it('the build script says so and succeeds when cargo is missing', () => {
    const options = { cwd: packageDir, env: { PATH: install() }, encoding: 'utf8' };
    expect(execFileSync(process.execPath, ['scripts/addon.mjs'], options)).toContain('cargo was not found');
  });

  it('runs nothing at install time', () => {
    expect(Object.keys(manifest.scripts).filter((name) => /install|prepare/.test(name))).toEqual([]);
  });

  it('tries the C library of the system first', () => {
    expect(platformNames('linux', 'arm64', true)).toEqual(['linux-arm64-musl', 'linux-arm64-gnu']);
    expect(platformNames('linux', 'x64', false)).toEqual(['linux-x64-gnu', 'linux-x64-musl']);
    expect(platformNames('win32', 'x64', false)).toEqual(['win32-x64-msvc']);
    expect(platformNames('darwin', 'arm64', false)).toEqual(['darwin-arm64']);
  });
});

withAddon('with a prebuilt package', () => {
  it('loads it, even after a broken local build', () => {
    expect(run(install(prebuilt()))).toBe('verdict false');
    expect(run(install({ ...prebuilt(), [LOCAL]: '' }))).toBe('verdict false');
  });

  it('ignores the package that a lockfile from another system installs', () => {
    expect(run(install(prebuilt('aix-ppc64')))).toContain('no addon is built or installed');
  });

  it('refuses an addon of another version', () => {
    const wrapper = readFileSync(join(packageDir, 'dist/js/index.js'), 'utf8').replace(manifest.version, '99.0.0');
    const folder = install({ ...prebuilt(), 'node_modules/@apcore/native/dist/js/index.js': wrapper });
    expect(run(folder)).toContain(`is version ${manifest.version}, not 99.0.0`);
  });

  it.each(Object.keys(bundlers))('a default %s bundle finds it', async (name) => {
    const folder = install(prebuilt());
    await bundlers[name](folder);
    expect(run(folder, 'dist/main.js')).toBe('verdict false');
  });
});
