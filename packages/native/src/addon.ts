import { dirname, join } from 'node:path';

// Importing node:fs as a module would load its promise API and streams too, on every start.
const { existsSync } = process.getBuiltinModule('node:fs');

/** The exports of `crates/napi`. */
export interface Addon {
  version(): string;
  compileSchema(source: string): number;
  restoreSchema(handle: number, source: string): void;
  check(handle: number, words: Uint32Array, cellCount: number, text: Uint8Array, textLength: number): number;
  compileRules(source: string): number;
  matchRules(handle: number, words: Uint32Array): number;
  releaseSchema(handle: number): void;
  releaseRules(handle: number): void;
  liveHandles(): number;
}

/** The names under which a build for this machine may exist, the likeliest first. */
export function platformNames(platform: string, arch: string, musl: boolean): string[] {
  if (platform === 'win32') return [`win32-${arch}-msvc`];
  if (platform !== 'linux') return [`${platform}-${arch}`];
  return (musl ? ['musl', 'gnu'] : ['gnu', 'musl']).map((libc) => `linux-${arch}-${libc}`);
}

function hasMusl(): boolean {
  try {
    return existsSync(`/lib/ld-musl-${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}.so.1`);
  } catch {
    // Node's permission model throws here.
    return false;
  }
}

/** The addon files that exist: a build in this package first, then the prebuilt package of the platform. */
function findFiles(load: NodeJS.Require, platforms: readonly string[]): string[] {
  const resolve = (request: string) => {
    try {
      return [load.resolve(request)];
    } catch {
      return [];
    }
  };
  const built = resolve('@apcore/native/package.json').flatMap((manifest) =>
    platforms.map((platform) => join(dirname(manifest), 'addon', `apcore.${platform}.node`)).filter(existsSync),
  );
  return [...built, ...platforms.flatMap((platform) => resolve(`@apcore/native-${platform}`))];
}

/** Loads the first addon of the given version that works. The error names each file tried and what went wrong. */
export function loadAddon(version: string): Addon {
  // Bundlers cannot see through this `require`, so they leave the binary alone. CommonJS bundles have no import.meta.
  const load = process.getBuiltinModule('node:module').createRequire(import.meta.url ?? __filename);
  const platforms = platformNames(process.platform, process.arch, hasMusl());
  const problems: string[] = [];
  let cause: unknown;
  for (const file of findFiles(load, platforms)) {
    try {
      const addon: Addon = load(file);
      const found = addon.version();
      if (found === version) return addon;
      problems.push(`the addon ${file} is version ${found}, not ${version} like @apcore/native`);
    } catch (error) {
      cause ??= error;
      problems.push(`the addon ${file} did not load: ${error instanceof Error ? error.message : String(error)}`);
    }
  }
  const missing = `no addon is built or installed for this platform (@apcore/native-${platforms[0]})`;
  throw new Error(problems.join('; ') || missing, cause === undefined ? {} : { cause });
}
