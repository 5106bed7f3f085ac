import { execFileSync } from 'node:child_process';
import { getEngineInfo } from '@apcore/core';
import type { Trials } from '../engine/trials.js';
import { median, programPath, type Row } from '../measure.js';

type Engine = 'native' | 'js';

function trial<Name extends keyof Trials>(engine: Engine, name: Name): Awaited<ReturnType<Trials[Name]>> {
  const env = { ...process.env, APCORE_ENGINE: engine };
  // V8 doubles its young generation at a moment of its own choosing, which would read as growth.
  const flags = name === 'memory' ? ['--min-semi-space-size=16'] : [];
  const argv = ['--expose-gc', ...flags, programPath('engine-trial'), name];
  return JSON.parse(execFileSync(process.execPath, argv, { env, encoding: 'utf8' }));
}

const figure = (value: number) => Number(value.toPrecision(3)).toLocaleString('en');
const time = (micros: number) => (micros < 1000 ? `${figure(micros)} µs` : `${figure(micros / 1000)} ms`);
const size = (megabytes: number) => `${megabytes.toFixed(0)} MB`;

function faster(name: string, ours: number, peerName: string, peer: number, goal?: number): Row {
  const ratio = ours <= peer ? `${figure(peer / ours)}× faster` : `${figure(ours / peer)}× slower`;
  const target = goal === undefined ? {} : { target: `${goal}× faster`, met: peer / ours >= goal };
  return { case: name, ours: time(ours), peer: `${peerName}: ${time(peer)}`, ratio, ...target };
}

function scales(name: string, ours: number, baseName: string, base: number, limit: number): Row {
  const target = { target: `at most ${limit}×`, met: ours / base <= limit };
  return { ...faster(name, ours, baseName, base), ratio: `${figure(ours / base)}× the time`, ...target };
}

function measure(engine: Engine): Row[] {
  const calls = trial(engine, 'calls');
  const starts = Array.from({ length: engine === 'native' ? 5 : 1 }, () => trial(engine, 'registration'));
  const [started, compiled] = [median(starts.map(({ ours }) => ours)), median(starts.map(({ ajv }) => ajv))];
  const memory = trial(engine, 'memory');
  const modules = trial(engine, 'modules');
  const { small, large, unique, pattern } = trial(engine, 'validation');
  return [
    faster('a small call, Zod module', calls.small.zod, 'tRPC', calls.small.trpc, 10),
    faster('a small call, JSON Schema module', calls.small.json, 'tRPC', calls.small.trpc, 10),
    scales('a small call under 1,000 rules', calls.small.manyRules, '50 rules', calls.small.zod, 1.25),
    ...calls.large.flatMap(({ shape, zod, json, trpc }) => [
      faster(`1,000 ${shape} rows, Zod module`, zod, 'tRPC', trpc, 2),
      faster(`1,000 ${shape} rows, JSON Schema module`, json, 'tRPC', trpc, 2.5),
    ]),
    scales('10,000 flat rows, JSON Schema module', calls.jsonSizes.huge, '1,000 rows', calls.jsonSizes.large, 12),
    scales('10,000 flat rows, Zod module', calls.zodSizes.huge, '1,000 rows', calls.zodSizes.large, 12),
    faster('register 1,000 modules and call each', started, 'Ajv compiles their schemas', compiled, 10),
    {
      case: 'memory after two million calls',
      ours: size(memory.after),
      peer: `before them: ${size(memory.warm)}`,
      ratio: `${figure(memory.after / memory.warm)}×`,
      target: 'within 5%',
      met: memory.after <= memory.warm * 1.05,
    },
    {
      case: `memory with ${figure(modules.count)} modules, each called`,
      ours: size(modules.full),
      peer: `with none: ${size(modules.empty)}`,
      ratio: `${figure(((modules.full - modules.empty) * 1024) / modules.count)} KB a module`,
      target: 'under 200 MB',
      met: modules.full < 200,
    },
    faster('validation alone, small input', small.ours, 'warm Ajv', small.ajv),
    faster('validation alone, 1,000 rows', large.ours, 'warm Ajv', large.ajv),
    faster('`uniqueItems` over 1,000 rows', unique.ours, 'warm Ajv', unique.ajv),
    faster('a nested repeat against 23 characters', pattern.ours, 'warm Ajv', pattern.ajv),
  ];
}

/** The targets are set for the native engine, so the fallback's rows carry none. */
export default async function engineSuite(): Promise<Row[]> {
  const { name, reason } = getEngineInfo();
  if (name !== 'native') console.error(`Only the fallback is measured: ${reason}.`);
  const native = name === 'native' ? measure('native') : [];
  return [
    ...native.map((row) => ({ ...row, case: `native: ${row.case}` })),
    ...measure('js').map(({ ours, peer, ratio, ...row }) => ({ case: `js: ${row.case}`, ours, peer, ratio })),
  ];
}
