import {
  createAnnotations,
  type ErrorJson,
  type JsonObject,
  type ModuleDescriptor,
  ModuleError,
  type PreflightResult,
} from '@apcore/core';
import { fail, isRecord } from '@apcore/core/kit';
import type { Client, ElicitResult, Tool } from '@modelcontextprotocol/client';
import { approvalSettings } from '../call/channel.js';
import { usageError } from '../command/flags.js';
import type { Session } from '../session/session.js';
import type { CallOptions, Target } from '../targets/target.js';
import { ask, canAsk, isYes } from '../terminal/prompt.js';
import { safe } from '../terminal/text.js';
import { type Answerer, Server } from './connection.js';
import { collectResult } from './results.js';

/** The server has its own timeouts, and answers a long call in parts. */
const NO_TIMEOUT_MS = 86_400_000;

function descriptorOf({
  name,
  title,
  description = '',
  inputSchema,
  outputSchema = {},
  annotations,
  _meta,
}: Tool): ModuleDescriptor {
  const { _approval_token, _continue, ...properties } = inputSchema.properties ?? {};
  return {
    moduleId: name.replaceAll('-', '.'),
    name: title ?? null,
    description,
    documentation: null,
    inputSchema: { ...inputSchema, properties },
    outputSchema,
    version: '',
    tags: [],
    annotations: createAnnotations({
      readonly: annotations?.readOnlyHint === true,
      destructive: annotations?.destructiveHint === true,
      idempotent: annotations?.idempotentHint === true,
      openWorld: annotations?.openWorldHint !== false,
      requiresApproval: _meta?.requiresApproval === true,
      streaming: _meta?.streaming === true,
    }),
    examples: [],
    metadata: { suggested_alias: name },
    dependencies: [],
    deprecated: false,
    sunsetDate: null,
    sourcePath: null,
  };
}

function chunkIn(message: string | undefined): JsonObject | undefined {
  try {
    const chunk: unknown = JSON.parse(message ?? '');
    return isRecord(chunk) ? chunk : undefined;
  } catch {
    return undefined;
  }
}

/** The modules of a server. Its ACL, approval gate and audit log apply, to the identity of the API key. */
class RemoteTarget implements Target {
  private readonly hidden = new Map<string, ModuleError | undefined>();

  constructor(
    private readonly session: Session,
    private readonly server: Server,
    private readonly modules: ModuleDescriptor[],
  ) {}

  async list(): Promise<ModuleDescriptor[]> {
    if (this.session.flags.on('tag'))
      throw usageError('A server does not list tags, so --tag cannot go with --remote-url.');
    return this.modules;
  }

  async get(id: string): Promise<ModuleDescriptor | undefined> {
    const listed = this.modules.find(({ moduleId }) => moduleId === id);
    if (listed) return listed;
    // A module that is not listed may still be there: hidden, or closed to this caller.
    const errors = await this.validate(id, {}).then(
      ({ errors }) => errors,
      (error: ModuleError) => [error],
    );
    if (errors.some(({ code }) => code === 'MODULE_NOT_FOUND')) return undefined;
    this.hidden.set(
      id,
      errors.find(({ code }) => code !== 'SCHEMA_VALIDATION_ERROR'),
    );
    return { ...descriptorOf({ name: id, inputSchema: { type: 'object' } }), moduleId: id };
  }

  checkVisible(id: string): void {
    const refusal = this.hidden.get(id);
    if (refusal) throw refusal;
  }

  async call(id: string, inputs: JsonObject, { signal, channel, onChunk }: CallOptions): Promise<JsonObject> {
    const name = this.nameOf(id);
    const stop = new AbortController();
    let printing = Promise.resolve();
    const onprogress = ({ progress, total, message }: { progress: number; total?: number; message?: string }) => {
      const chunk = onChunk && chunkIn(message);
      if (chunk) printing = printing.then(() => onChunk(chunk)).catch((error) => stop.abort(error));
      else void channel.progress?.(progress, total, message);
    };
    const options = { signal: AbortSignal.any([signal, stop.signal]), onprogress, timeout: NO_TIMEOUT_MS };
    const work = (client: Client) =>
      collectResult((handle) => client.callTool({ name, arguments: handle ? { _continue: handle } : inputs }, options));
    const { readonly, idempotent } = this.modules.find(({ moduleId }) => moduleId === id)?.annotations ?? {};
    const answer = this.answerer(id, channel, stop);
    const output = await this.server.use(work, { answer, writes: !readonly && !idempotent }).catch((error) => {
      throw stop.signal.aborted ? stop.signal.reason : error;
    });
    await printing;
    return output;
  }

  async validate(id: string, inputs: JsonObject): Promise<PreflightResult> {
    const request = { name: '__apcore_module_preview', arguments: { module_id: this.nameOf(id), arguments: inputs } };
    const answer = await this.server.use((client) => collectResult(() => client.callTool(request)));
    const given = answer.checks as { check: string; passed: boolean; warnings: string[]; error?: ErrorJson }[];
    const checks = given.map(({ error, ...check }) => ({ ...check, error: error && ModuleError.fromJSON(error) }));
    return {
      valid: answer.valid === true,
      requiresApproval: answer.requires_approval === true,
      policy: answer.policy as PreflightResult['policy'],
      predictedChanges: answer.predicted_changes as PreflightResult['predictedChanges'],
      checks,
      errors: checks.flatMap(({ error }) => error ?? []),
    };
  }

  private nameOf(id: string): string {
    return String(this.modules.find(({ moduleId }) => moduleId === id)?.metadata.suggested_alias ?? id);
  }

  /** With nobody to answer, the server is told that it cannot ask, and holds a call that needs approval. */
  private answerer(id: string, channel: CallOptions['channel'], stop: AbortController): Answerer | undefined {
    const { yes, seconds } = approvalSettings(this.session, undefined);
    if (!yes && !canAsk()) return undefined;
    return async (message, schema) => {
      const isApproval =
        message.startsWith('Approve a call to ') && isRecord(schema?.properties) && 'approve' in schema.properties;
      if (!isApproval) return ((await channel.elicit?.(message, schema)) ?? { action: 'cancel' }) as ElicitResult;
      const answer = yes
        ? 'yes'
        : await ask(`${safe(message)}\nApprove? [y/N] `, { timeoutMs: seconds * 1000, signal: this.session.signal });
      if (answer === undefined)
        stop.abort(fail('APPROVAL_TIMEOUT', `"${id}" was not run: nobody approved it in time.`));
      return { action: 'accept', content: { approve: isYes(answer) } };
    };
  }
}

export async function connect(session: Session, address: string): Promise<Target> {
  const local = ['sandbox', 'as', 'role', 'attr', 'identity-type', 'show-sensitive'].find((flag) =>
    session.flags.on(flag),
  );
  if (local) throw usageError(`--${local} cannot go with --remote-url: the server decides that, by the API key.`);
  const server = await Server.at(session, address);
  const tools = await server.use(async (client) => {
    const all = new Map<string, Tool>();
    let cursor: string | undefined;
    for (let known = -1; all.size > known && (known < 0 || cursor); ) {
      known = all.size;
      const page = await client.listTools(cursor ? { cursor } : undefined);
      for (const tool of page.tools) all.set(tool.name, tool);
      cursor = page.nextCursor;
    }
    return [...all.values()];
  });
  return new RemoteTarget(session, server, tools.filter(({ name }) => !name.startsWith('__apcore')).map(descriptorOf));
}
