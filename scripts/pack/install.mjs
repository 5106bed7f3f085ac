// Installs apcore from the tarballs beside this file into the project in the working folder.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

const SCOPE = '@apcore/';
const CARRIER = 'apcore-workspace';
const VENDOR = 'vendor/apcore';
const OPTIONS = /** @type {const} */ ({
  pnpm: { type: 'boolean' },
  'no-addon': { type: 'boolean' },
  'no-install': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
});

/** @type {(file: string) => Buffer} */
const beside = (file) => readFileSync(new URL(file, import.meta.url));
/** @type {{ name: string, file: string, needs: string[], system?: object }[]} */
const tarballs = JSON.parse(String(beside('tarballs.json'))).tarballs;
const choices = tarballs.filter(({ system }) => !system).map(({ name }) => name.slice(SCOPE.length));
const USAGE = `Usage: node install.mjs [options] <package>...

Copies the packages, and those they need, to ${VENDOR}/, lists them in package.json and installs.
Packages: ${choices.join(', ')}

  --pnpm        Install with pnpm. The default where there is a pnpm-lock.yaml
  --no-addon    Leave out the Rust engine
  --no-install  Only copy and list them`;

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

/** @type {<T>(action: () => T, prefix?: string) => T} */
const orRefuse = (action, prefix = '') => {
  try {
    return action();
  } catch (error) {
    refuse(prefix + (error instanceof Error ? error.message : error));
  }
};

const { values: flags, positionals } = orRefuse(() => parseArgs({ options: OPTIONS, allowPositionals: true }));
if (flags.help) {
  console.log(USAGE);
  process.exit(0);
}
const asked = positionals.map((name) => name.replace(SCOPE, ''));
const unknown = asked.find((name) => !choices.includes(name));
if (unknown !== undefined) refuse(`No package is called "${unknown}".`);

const text = existsSync('package.json') ? readFileSync('package.json', 'utf8') : '{\n  "type": "module"\n}\n';
/** @type {Record<string, Record<string, string> | undefined>} */
const manifest = orRefuse(() => JSON.parse(text.replace(/^\uFEFF/, '')), 'package.json is not valid JSON: ');
if (String(manifest.name) === CARRIER) refuse('This is the apcore checkout. Run it in your own project.');

/** @type {(name: string) => string | undefined} */
const fieldOf = (name) =>
  ['dependencies', 'devDependencies', 'optionalDependencies'].find((field) => manifest[field]?.[name]);
// Packages that the project already has move too, because all must be of one version.
const wanted = new Set([...asked.map((name) => SCOPE + name), ...choices.map((name) => SCOPE + name).filter(fieldOf)]);
if (wanted.size === 0) refuse('Name at least one package.');
for (const name of wanted) {
  for (const need of tarballs.find((tarball) => tarball.name === name)?.needs ?? []) wanted.add(need);
}

// An install from git brings one package, which carries these tarballs and a command. The packages take its place.
const carrierField = wanted.has(`${SCOPE}cli`) ? fieldOf(CARRIER) : undefined;
if (carrierField) {
  delete manifest[carrierField]?.[CARRIER];
  // The declarations refer to Node's types.
  const nodeTypes = { '@types/node': `^${process.versions.node.split('.')[0]}` };
  if (!fieldOf('@types/node')) manifest.devDependencies = { ...manifest.devDependencies, ...nodeTypes };
}

const replaced = [];
mkdirSync(VENDOR, { recursive: true });
for (const { name, file, system } of tarballs) {
  // As an optional dependency, an addon is skipped on other platforms instead of failing the install.
  const field = fieldOf(name) ?? (system ? 'optionalDependencies' : (carrierField ?? 'dependencies'));
  const before = manifest[field]?.[name];
  if (system ? flags['no-addon'] : !wanted.has(name)) {
    delete manifest[field]?.[name];
  } else {
    // Clients cache a tarball by its path, so a new build of the same version needs a new name.
    const content = beside(file);
    const copy = `${VENDOR}/${file.slice(0, -4)}-${createHash('sha256').update(content).digest('hex').slice(0, 8)}.tgz`;
    writeFileSync(copy, content);
    manifest[field] = { ...manifest[field], [name]: `file:${copy}` };
  }
  if (before !== manifest[field]?.[name])
    replaced.push(/^file:(vendor\/apcore\/[\w.-]+\.tgz)$/.exec(before ?? '')?.[1]);
}
const json = `${JSON.stringify(manifest, null, /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2)}\n`;
writeFileSync('package.json', text.includes('\r\n') ? json.replaceAll('\n', '\r\n') : json);

const pnpm = flags.pnpm || existsSync('pnpm-lock.yaml');
// When npm removes the carrier it removes the command's links, and it links a package that stays only on a rebuild.
const relink = carrierField ? ` && npm rebuild ${SCOPE}cli --ignore-scripts --loglevel=silent` : '';
const command = pnpm ? 'pnpm install --no-frozen-lockfile' : `npm install${relink}`;
if (!flags['no-install'] && spawnSync(command, { stdio: 'inherit', shell: true }).status !== 0) {
  console.error(`"${command}" failed. The tarballs are listed in package.json, so fix the cause and run it again.`);
  process.exit(1);
}
for (const file of replaced) if (file) rmSync(file, { force: true });
console.log(`Added ${[...wanted].sort().join(', ')} from ${VENDOR}/. Commit that folder with package.json.`);
