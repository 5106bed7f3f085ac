import type { Context, Executor } from '@apcore/core';
import { digest } from '@apcore/core/kit';
import { isRecord, type JsonRecord } from '../../json/records.js';
import { callerToken, SignIn } from '../../sign-in/sign-in.js';
import type { ServerSettings, ToolSettings } from '../settings.js';
import { fillVariables } from '../variables.js';
import { connect } from './connect.js';
import type { Connection } from './connection.js';
import { LinkFault, linkError } from './faults.js';

/** With token exchange each caller's token has a session of its own. Past this many, the longest unused is closed. */
const MAX_SESSIONS = 100;

const servers = new WeakMap<Executor, Map<string, UpstreamServer>>();

/** One MCP server, as the modules of an app share it. It connects at the first call, and again after a failure. */
export class UpstreamServer {
  /** By the caller's token, or under `''` if all callers share one. */
  private readonly connections = new Map<string, Promise<Connection>>();
  private readonly closed = new AbortController();
  private signIn: SignIn | undefined;
  private holders = 0;

  private constructor(
    private readonly settings: ServerSettings,
    private readonly projectDir: string,
    private readonly executor: Executor,
    private readonly key: string,
  ) {}

  static acquire(settings: ServerSettings, projectDir: string, executor: Executor): UpstreamServer {
    const known = servers.get(executor) ?? new Map<string, UpstreamServer>();
    const key = digest([{ ...settings, era: undefined }, projectDir]);
    const server = known.get(key) ?? new UpstreamServer(settings, projectDir, executor, key);
    servers.set(executor, known.set(key, server));
    server.holders++;
    return server;
  }

  /** The last module to let go closes the connection. */
  async release(): Promise<void> {
    if (--this.holders > 0) return;
    servers.get(this.executor)?.delete(this.key);
    this.closed.abort();
    await Promise.allSettled([...this.connections.values()].map(async (opening) => (await opening).close()));
  }

  async call(tool: ToolSettings, inputs: JsonRecord, context: Context): Promise<JsonRecord> {
    const { url, name } = this.settings;
    if (url) this.signIn ??= new SignIn(this.executor, name, fillVariables(this.settings).filled.url);
    const subject = this.signIn?.actsAsCaller ? callerToken(context, name) : '';
    for (let retried = false; ; retried = true) {
      const connection = await this.connectionFor(subject);
      try {
        const { content, structuredContent: value } = await connection.call(tool, inputs, context);
        if (value === undefined) return { content };
        return { content, structuredContent: tool.wraps_result || !isRecord(value) ? { result: value } : value };
      } catch (error) {
        if (!(error instanceof LinkFault)) throw error;
        // Only a call that certainly did not reach the tool is made again, on a new connection.
        if (!retried && !error.facts.sent && !connection.usable) continue;
        throw linkError(name, error);
      }
    }
  }

  private async connectionFor(subject: string): Promise<Connection> {
    for (;;) {
      const opening = this.connections.get(subject) ?? this.open(subject);
      if (subject) this.connections.delete(subject);
      this.connections.set(subject, opening);
      const connection = await opening;
      if (connection.usable) return connection;
      // Of the calls that find it broken, the first replaces it. A new one that is broken already fails the call.
      if (this.connections.get(subject) !== opening) continue;
      const next = this.open(subject);
      this.connections.set(subject, next);
      return next;
    }
  }

  private open(subject: string): Promise<Connection> {
    const { settings, projectDir, executor, connections } = this;
    const [oldest] = connections;
    if (oldest && connections.size >= MAX_SESSIONS) {
      connections.delete(oldest[0]);
      oldest[1].then(
        (connection) => connection.retire(),
        () => {},
      );
    }
    const tokens = this.signIn?.tokens(subject);
    const opening = connect(settings, { projectDir, logger: executor.logger, tokens, signal: this.closed.signal });
    opening.catch(() => connections.get(subject) === opening && connections.delete(subject));
    return opening;
  }
}
