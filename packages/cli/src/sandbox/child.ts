// The program in the sandbox. It loads and runs modules; access, approval and audit stay with its parent.
import { readSync, writeSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { Socket } from 'node:net';
import {
  APCore,
  type CallerChannel,
  CancelToken,
  Config,
  Context,
  type ErrorJson,
  type JsonObject,
  ModuleError,
  type PreflightResult,
} from '@apcore/core';
import { loadModules, readCatalog } from '@apcore/core/kit';
import { judgedInputsStep } from './judged-inputs.js';
import { Link } from './link.js';
import type { ChildMethods, Job, ParentMethods } from './protocol.js';

const LINK_FD = 3;
const COMPILER_FD = 4;

/** The compiler is a program, which nothing here may start, so the parent compiles and this process waits. */
function transformSync(source: string, options: object): unknown {
  const request = Buffer.from(`${JSON.stringify({ id: 0, method: 'transform', args: [source, options] })}\n`);
  for (let sent = 0; sent < request.length; ) sent += writeSync(COMPILER_FD, request, sent);
  const parts: Buffer[] = [];
  while (parts.at(-1)?.at(-1) !== 10) {
    const part = Buffer.alloc(65_536);
    const size = readSync(COMPILER_FD, part);
    if (size === 0) process.exit(1);
    parts.push(part.subarray(0, size));
  }
  const { result } = JSON.parse(Buffer.concat(parts).toString());
  if (result.errors) throw Object.assign(new Error('The file does not compile.'), result);
  return result;
}

let app: APCore;
let own: Pick<APCore['executor'], 'call' | 'stream'>;
const governed = new Set<string>();
const jobs = new Map<number, { context: Context; chunks?: AsyncGenerator<JsonObject, void> }>();

function stateOf({ number, identity, traceId, callers }: Job) {
  const channel: CallerChannel = {
    progress: (done, total, message) => parent.request('progress', number, done, total ?? null, message ?? null),
    elicit: (message, schema) => parent.request('elicit', number, message, schema ?? null),
  };
  const traceParent = { version: '00', traceId, parentId: traceId.slice(0, 16), traceFlags: '01' };
  const top = Context.from({ identity, traceParent, channel, surface: 'cli', cancelToken: new CancelToken() });
  const state = jobs.get(number) ?? { context: callers.reduce((context, caller) => context.child(caller), top) };
  jobs.set(number, state);
  return state;
}

/** The number of the call that a context belongs to. One that a module made itself counts as the latest call's. */
const numberOf = (context: Context | null | undefined): number =>
  [...jobs].findLast(([, state]) => !context?.channel || state.context.channel === context.channel)?.[0] ?? -1;

function withErrors(result: PreflightResult): PreflightResult {
  const checks = result.checks.map((check) =>
    check.error ? { ...check, error: ModuleError.fromJSON(check.error as unknown as ErrorJson) } : check,
  );
  return { ...result, checks, errors: checks.flatMap(({ error }) => error ?? []) };
}

const methods: ChildMethods = {
  async open({ dir, extensionsDir, config, compiler }) {
    createRequire(import.meta.url).cache[compiler] = Object.assign(new Module(compiler), {
      exports: { transformSync },
      loaded: true,
    });
    const approved = async () => ({ status: 'approved' }) as const;
    const approvalHandler = { requestApproval: approved, checkApproval: approved };
    app = await APCore.load(dir, {
      config: new Config(config),
      extensionsDir,
      lazy: true,
      resolveFrom: [import.meta.url],
      approvalHandler,
    });
    const { executor } = app;
    executor.setAcl(null);
    executor.strategy.insertBefore('execute', judgedInputsStep(governed));
    executor.setPolicy(null);
    own = { call: executor.call.bind(executor), stream: executor.stream.bind(executor) };
    // This executor enforces nothing, so every way to make or to try a call must lead to the parent's.
    executor.call = (id, inputs, context) => parent.request('call', numberOf(context), id, inputs ?? {});
    executor.callWithTrace = (id, inputs, context) =>
      parent.request('callWithTrace', numberOf(context), id, inputs ?? {});
    executor.validate = (id, inputs, context) =>
      parent.request('validate', numberOf(context), id, inputs ?? {}).then(withErrors);
    executor.collect = (id, inputs, context) => executor.call(id, inputs, context);
    executor.stream = async function* (id, inputs, context) {
      yield await executor.call(id, inputs, context);
    };
  },
  catalog: () => readCatalog(app),
  async load(id, isGoverned) {
    if (isGoverned) governed.add(id);
    await loadModules(app, [id]);
    const descriptor = app.registry.getDefinition(id);
    const module = descriptor && app.registry.get(id);
    if (!descriptor || !module) return undefined;
    const hooks = (['stream', 'preview', 'preflight'] as const).filter((hook) => module[hook]);
    return { descriptor, hooks, fillDefaults: module.fillDefaults, resources: module.resources };
  },
  execute: (job) => own.call(job.id, job.inputs, stateOf(job).context),
  async next(job) {
    const state = stateOf(job);
    state.chunks ??= own.stream(job.id, job.inputs, state.context);
    return (await state.chunks.next()).value ?? undefined;
  },
  preview: async (job) => app.registry.get(job.id)?.preview?.(job.inputs, stateOf(job).context.child(job.id)),
  preflight: async (job) => app.registry.get(job.id)?.preflight?.(job.inputs, stateOf(job).context.child(job.id)),
  end(number) {
    jobs.get(number)?.context.cancelToken.cancel();
    jobs.delete(number);
  },
  close: () => app.close(500),
};

const socket = new Socket({ fd: LINK_FD });
const parent = new Link<ParentMethods>(socket, methods);
socket.on('close', () => process.exit());
// Ctrl-C reaches every process of the terminal, and it is the parent's to act on.
process.on('SIGINT', () => {});
