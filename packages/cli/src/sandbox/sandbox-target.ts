import { createRequire } from 'node:module';
import type { Duplex } from 'node:stream';
import type { APCore, Context, JsonObject, Module, ModuleDescriptor } from '@apcore/core';
import { fail, messageOf } from '@apcore/core/kit';
import { usageError } from '../command/flags.js';
import type { Session } from '../session/session.js';
import { LocalTarget } from '../targets/local.js';
import type { Target } from '../targets/target.js';
import { safe } from '../terminal/text.js';
import { compilerFile, launch } from './launch.js';
import { Link } from './link.js';
import type { ChildMethods, Job, Loaded, ParentMethods } from './protocol.js';

const DEFAULT_MAX_BYTES = 16 * 1024 * 1024;
const LOAD_WITHIN_MS = 120_000;
const CLOSE_WITHIN_MS = 1000;
const SHARED_SECTIONS = [
  'project',
  'extensions',
  'schema',
  'bindings',
  'id_map',
  'validation',
  'stream',
  'obs',
  'toolkit',
];
/** The other side is handed its settings, and would warn that it does not read these. */
const CONFIG_FILES = ['apcore.yaml', 'apcore.yml', 'apcore.*.yaml', 'apcore.*.yml'];

async function transform(source: string, options: object): Promise<object> {
  try {
    const { code, map } = await createRequire(import.meta.url)(compilerFile()).transform(source, options);
    return { code, map };
  } catch (error) {
    return { errors: (error as { errors?: unknown }).errors ?? [{ text: messageOf(error) }] };
  }
}

/** The project's modules, with a stand-in for each in this process and its code in another. */
class SandboxTarget extends LocalTarget {
  private readonly child: Link<ChildMethods>;
  private readonly contexts = new Map<number, Context>();
  private readonly loading = new Map<string, Promise<void>>();
  private count = 0;

  constructor(session: Session, app: APCore, viewer: Context) {
    super(session, app, viewer);
    const child = launch(session, app.config);
    const maxBytes = app.config.get('sandbox.max_output_bytes', DEFAULT_MAX_BYTES);
    const contextOf = (number: number) => {
      const context = this.contexts.get(number);
      if (!context) throw fail('EXECUTION_CANCELLED', 'The call is over.');
      return context;
    };
    const nested =
      <T>(call: (id: string, inputs: object, context: Context) => Promise<T>) =>
      async (number: number, id: string, inputs: object) => {
        if (!app.registry.has(id)) await this.load(id);
        // The executor would look for a missing module by loading files in this process.
        if (!app.registry.has(id)) throw fail('MODULE_NOT_FOUND', `Module '${id}' not found.`);
        return call(id, inputs, contextOf(number));
      };
    const methods: ParentMethods = {
      call: nested((...call) => app.executor.call(...call)),
      callWithTrace: nested((...call) => app.executor.callWithTrace(...call)),
      validate: nested((...call) => app.executor.validate(...call)),
      progress: async (number, done, total, message) =>
        this.contexts.get(number)?.reportProgress(done, total ?? undefined, message ?? undefined),
      elicit: (number, message, schema) => contextOf(number).elicit(message, schema ?? undefined),
    };
    this.child = new Link(child.stdio[3] as Duplex, methods, maxBytes);
    new Link(child.stdio[4] as Duplex, { transform }, DEFAULT_MAX_BYTES);
    for (const output of [child.stdout, child.stderr])
      output?.setEncoding('utf8').on('data', (text) => session.streams.warn(safe(text)));
    child.on('error', (error) => this.child.end(`did not start: ${error.message}`));
    child.on('close', (code, signal) => this.child.end(`ended with ${signal ?? `exit code ${code}`}`));
    app.onClose(() => this.within(CLOSE_WITHIN_MS, this.child.request('close')).catch(() => {}));
  }

  async open(): Promise<void> {
    const { config } = this.app;
    // A folder that is named must exist, so defaults are left for the other side to fill in.
    const given = (section: string) =>
      Object.entries(config.namespace(section)).filter(([key]) => config.has(`${section}.${key}`));
    const shared = Object.fromEntries(SHARED_SECTIONS.map((section) => [section, Object.fromEntries(given(section))]));
    const ignored = [...config.get<string[]>('extensions.ignore_patterns', []), ...CONFIG_FILES];
    const own = {
      extensions: { ...shared.extensions, ignore_patterns: ignored },
      acl: config.has('acl.root') ? { root: config.resolvePath('acl.root') } : undefined,
      logging: config.get('logging'),
      executor: { ...config.namespace('executor'), default_timeout: 0, global_timeout: 0 },
    };
    const { dir, extensionsDir } = this.session.place;
    await this.child.request('open', { dir, extensionsDir, config: { ...shared, ...own }, compiler: compilerFile() });
  }

  override async get(id: string): Promise<ModuleDescriptor | undefined> {
    if (this.app.registry.has(id) && !this.loading.has(id) && !id.startsWith('system.')) {
      throw usageError(`${id} was registered by a plugin or by this program, so it cannot run in the sandbox.`);
    }
    return super.get(id);
  }

  protected override catalog(): Promise<ModuleDescriptor[]> {
    return this.within(LOAD_WITHIN_MS, this.child.request('catalog'));
  }

  protected override load(id: string): Promise<void> {
    const install = async () => {
      const governed = this.app.executor.policy?.governs(id) ?? false;
      const loaded = await this.within(LOAD_WITHIN_MS, this.child.request('load', id, governed));
      if (loaded) await this.app.registry.register(id, this.standIn(id, loaded));
    };
    const loading = this.loading.get(id) ?? install();
    this.loading.set(id, loading);
    return loading;
  }

  private within<T>(ms: number, answer: Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.child.end(`did not answer within ${ms / 1000} seconds`), ms);
    return answer.finally(() => clearTimeout(timer));
  }

  private begin(id: string, inputs: JsonObject, context: Context): [job: Job, end: () => void] {
    const number = this.count++;
    const end = () => {
      if (this.contexts.delete(number)) this.child.request('end', number).catch(() => {});
    };
    this.contexts.set(number, context);
    context.signal.addEventListener('abort', end, { once: true });
    const { identity, traceId, callChain } = context;
    return [{ number, id, inputs, identity, traceId, callers: callChain.slice(0, -1) }, end];
  }

  private standIn(id: string, { descriptor, hooks, fillDefaults, resources }: Loaded): Module {
    const child = this.child;
    const begin = (inputs: JsonObject, context: Context) => this.begin(id, inputs, context);
    const once =
      <T>(request: (job: Job) => Promise<T>) =>
      (inputs: JsonObject, context: Context) => {
        const [job, end] = begin(inputs, context);
        return request(job).finally(end);
      };
    const optional: Pick<Module, Loaded['hooks'][number]> = {
      preview: once(async (job) => (await child.request('preview', job)) ?? null),
      preflight: once((job) => child.request('preflight', job)),
      async *stream(inputs, context) {
        const [job, end] = begin(inputs, context);
        try {
          for (let chunk = await child.request('next', job); chunk; chunk = await child.request('next', job))
            yield chunk;
        } finally {
          end();
        }
      },
    };
    const { moduleId, sourcePath, dependencies, ...info } = descriptor;
    const offered = Object.entries(optional).filter(([hook]) => hooks.some((own) => own === hook));
    return {
      ...info,
      fillDefaults,
      resources,
      ...Object.fromEntries(offered),
      execute: once((job) => child.request('execute', job)),
    };
  }
}

export async function sandboxTarget(session: Session, app: APCore): Promise<Target> {
  const target = new SandboxTarget(session, app, await session.context());
  await target.open();
  return target;
}
