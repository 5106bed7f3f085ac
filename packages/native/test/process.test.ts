import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { withAddon } from './engine.js';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const START = `const engine = require('@apcore/native').loadEngine();`;

function run(script, ...flags) {
  return JSON.parse(execFileSync(process.execPath, [...flags, '-e', START + script], { cwd, encoding: 'utf8' }));
}

function inWorkers(count, script) {
  const worker = `${START} require('node:worker_threads').parentPort.postMessage((() => { ${script} })());`;
  return run(`
    const { Worker } = require('node:worker_threads');
    const own = engine.compileSchema({ const: 'main' });
    const answer = () => new Promise((resolve, reject) => {
      let result;
      new Worker(${JSON.stringify(worker)}, { eval: true })
        .on('message', (message) => { result = message; }).on('error', reject).on('exit', () => resolve(result));
    });
    Promise.all(Array.from({ length: ${count} }, answer))
      .then((results) => console.log(JSON.stringify([...results, own.isValid('main')])));`);
}

withAddon('the addon in a process', () => {
  it('works where code generation is forbidden', () => {
    const script = `const schema = engine.compileSchema({ items: { required: ['a'] } });
      console.log(JSON.stringify([schema.isValid([{ a: 1 }]), schema.isValid([{}])]));`;
    expect(run(script, '--disallow-code-generation-from-strings')).toEqual([true, false]);
  });

  it('serves worker threads side by side, and outlives them', () => {
    const script = `const schema = engine.compileSchema({ pattern: '^[0-9]*[02468]$' });
      const rules = engine.compileRules([{ callers: ['*'], targets: ['*5'] }]);
      let hits = 0;
      for (let n = 0; n < 20000; n++) hits += schema.isValid(String(n)) + rules.match(null, String(n), false).length;
      return hits;`;
    expect(inWorkers(3, script)).toEqual([12_000, 12_000, 12_000, true]);
  });

  it("keeps long reference chains within a worker's small stack", () => {
    const script = `const chain = (length) => {
        const $defs = { [length]: { properties: { next: { $ref: '#/$defs/0' } } } };
        for (let n = 0; n < length; n++) $defs[n] = { $ref: '#/$defs/' + (n + 1), minProperties: 0 };
        return { $defs, $ref: '#/$defs/0', unevaluatedProperties: false };
      };
      const deep = Array.from({ length: 120 }).reduce((next) => ({ next }), {});
      const longest = engine.compileSchema(chain(3990));
      const verdicts = [longest.isValid(1), String(longest.isValid(deep))];
      try { engine.compileSchema(chain(50000)); } catch (error) { return [...verdicts, error.message]; }`;
    expect(inWorkers(1, script)[0]).toEqual([true, 'undefined', 'the schema has more than 4000 references']);
  });

  it('frees on dispose, once, and frees what was forgotten at garbage collection', () => {
    const script = `const addon = require(Object.keys(require.cache).find((file) => file.endsWith('.node')));
      const disposed = engine.compileSchema(false);
      disposed.dispose();
      const counts = [addon.liveHandles()];
      globalThis.kept = engine.compileSchema(true);
      disposed.dispose();
      (() => { for (let n = 0; n < 100; n++) { engine.compileSchema({ const: n }); engine.compileRules([]); } })();
      counts.push(addon.liveHandles());
      const poll = setInterval(() => {
        gc();
        if (addon.liveHandles() > 1 && process.uptime() < 30) return;
        clearInterval(poll);
        console.log(JSON.stringify([...counts, addon.liveHandles(), kept.isValid(1), String(disposed.isValid(1))]));
      }, 10);`;
    expect(run(script, '--expose-gc')).toEqual([0, 201, 1, true, 'undefined']);
  });

  it('throws, and does not abort, when its functions are misused', () => {
    const script = `const addon = require(Object.keys(require.cache).find((file) => file.endsWith('.node')));
      const [words, text] = [new Uint32Array(4), new Uint8Array(1)];
      const calls = [() => addon.restoreSchema(9, '[true,{},[]]'), () => addon.check(0, words, 2, text, 0),
        () => addon.check(0, text, 1, words, 0), () => addon.matchRules(0, new Uint32Array(0)),
        () => addon.compileSchema('['.repeat(1e6)), () => addon.compileRules('{}')];
      console.log(JSON.stringify(calls.map((call) => { try { return call(); } catch { return 'threw'; } })));`;
    expect(run(script)).toEqual(Array(6).fill('threw'));
  });
});
