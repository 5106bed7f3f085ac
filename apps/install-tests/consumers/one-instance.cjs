// With --wrapper, loads the file that tools without the `module-sync` condition are given.
const assert = require('node:assert/strict');

const specifiers = process.argv.slice(2).filter((argument) => argument !== '--wrapper');
const locate = (specifier) =>
  process.argv.includes('--wrapper') ? require.resolve(specifier).replace(/\.js$/, '.cjs') : specifier;

async function main() {
  for (const specifier of specifiers) {
    const required = require(locate(specifier));
    const imported = await import(specifier);
    assert(Object.keys(imported).length > 0, `${specifier} exports nothing`);
    for (const [name, value] of Object.entries(imported)) assert.equal(required[name], value, `${specifier}: ${name}`);
  }
  console.log(`${specifiers.length} alike`);
}
main();
