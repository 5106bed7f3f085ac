// One package for each platform's build of the Rust engine.
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryField } from './manifest.mjs';
import { crateNotices } from './notices.mjs';
import { finishStage } from './stage.mjs';

/** @import { Package } from '../packages.mjs' */

/**
 * Every Rust target that the package names, built or not.
 * @param {Package} native
 * @param {string} [folder] Where the builds are.
 */
export function addonTargets({ dir, manifest }, folder = join(dir, 'addon')) {
  return (manifest.napi?.targets ?? []).map((target) => {
    const [processor, , system = '', abi] = target.split('-');
    const cpu = processor === 'x86_64' ? 'x64' : 'arm64';
    const os = system === 'windows' ? 'win32' : system;
    const libc = os === 'linux' ? [abi === 'musl' ? 'musl' : 'glibc'] : undefined;
    const platform = [os, cpu, abi].filter(Boolean).join('-');
    const file = `${manifest.napi?.binaryName}.${platform}.node`;
    const path = join(folder, file);
    const name = `${manifest.name}-${platform}`;
    return { target, platform, name, file, path, built: existsSync(path), system: { os: [os], cpu: [cpu], libc } };
  });
}

/**
 * @param {Package} native
 * @param {ReturnType<typeof addonTargets>[number]} addon
 * @param {string} stage
 */
export function stageAddon({ id, manifest }, { target, name, file, path, system }, stage) {
  const { version, license, engines } = manifest;
  const description = `The Rust engine of apcore, built for ${target}`;
  const repository = repositoryField(`packages/${id}`);
  cpSync(path, join(stage, file));
  finishStage(
    stage,
    { name, version, description, license, repository, engines, ...system, type: 'commonjs', main: file },
    {
      'README.md': `# ${name}\n\n${description}. \`${manifest.name}\` loads it.\n`,
      'THIRD-PARTY-NOTICES': crateNotices(target),
    },
  );
}
