import { type Context, type Logger, ModuleError, TraceContext } from '@apcore/core';
import {
  type CallToolResult,
  type Client,
  type ElicitResult,
  ProtocolError,
  type RequestId,
  type RequestOptions,
  SSEClientTransport,
  SseError,
  specTypeSchemas,
  type Tool,
  type Transport,
} from '@modelcontextprotocol/client';
import { hiddenStrings } from '../../http/sensitive-values.js';
import { asRecord, type JsonRecord } from '../../json/records.js';
import type { ListedTool } from '../pin.js';
import type { ToolSettings } from '../settings.js';
import { answer, withAnswers } from './answers.js';
import type { ChildTransport } from './child-transport.js';
import { asLinkFault, LinkFault, toolError } from './faults.js';
import { HttpLink } from './http-link.js';
import { HttpTransport } from './http-transport.js';
import { QuestionRouter, type Running } from './questions.js';
import { ToolList } from './tool-list.js';

/** How long a list of tools is believed, in case the server changes it without a notice. */
const MAX_LIST_AGE_MS = 60_000;
/** The same, for an HTTP server that has no way to send us one. */
const MAX_UNWATCHED_LIST_AGE_MS = 1000;
/** The executor's timeout and cancellation end a call, so the client's own timer is set as high as it goes. */
const NO_TIMEOUT_MS = 2 ** 31 - 1;

interface Parts {
  client: Client;
  transport: Transport;
  link: HttpLink | ChildTransport;
  secrets: readonly string[];
  logger: Logger | undefined;
}

interface Call extends Running {
  readonly context: Context;
  /** What went wrong while its caller was asked. */
  failure?: unknown;
}

/** One open session with a server. */
export class Connection {
  readonly client: Client;
  readonly list: ToolList;
  /** False once new calls need another connection. */
  usable = true;
  private readonly calls = new Map<RequestId | undefined, Call>();
  private readonly router: QuestionRouter<Call>;
  private lastCall = 0;
  private subscribed = false;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly server: string,
    private readonly parts: Parts,
  ) {
    this.client = parts.client;
    this.list = new ToolList(server, parts.client);
    this.router = new QuestionRouter(!(parts.transport instanceof HttpTransport));
  }

  get isSse(): boolean {
    return this.parts.transport instanceof SSEClientTransport;
  }

  async open(timeout: number): Promise<void> {
    const { client, list } = this;
    client.setNotificationHandler('notifications/tools/list_changed', () => list.invalidate());
    client.setRequestHandler('elicitation/create', ({ params }, { mcpReq }) => this.onQuestion(params, mcpReq.id));
    const closed = new Promise<never>((_, reject) => {
      client.onclose = () => {
        this.usable = false;
        // The client also closes when its handshake fails, and that error, which says more, comes first.
        setImmediate(reject, new LinkFault('the connection closed', { sent: false }));
      };
    });
    // The SSE transport waits for ever for a stream that names no endpoint, even when it is closed.
    await Promise.race([client.connect(this.parts.transport, { timeout }), closed]);
    client.onerror = (error) => this.onError(error);
    await this.refresh();
  }

  /** Calls a tool, unless it has changed. It throws a `LinkFault` if the tool gave no answer. */
  async call(tool: ToolSettings, inputs: JsonRecord, context: Context): Promise<CallToolResult> {
    const call: Call = { tool: tool.name, askable: context.channel?.elicit !== undefined, context };
    const id = ++this.lastCall;
    let sent = false;
    this.calls.set(id, call);
    try {
      if (this.client.getProtocolEra() === 'legacy') await this.router.start(call, context.signal);
      if (this.list.isOlderThan(this.maxListAge)) await this.refresh();
      const listed = this.list.verified(tool);
      if (!this.usable) throw new LinkFault('the connection closed', { sent: false });
      sent = true;
      const result = await this.send(listed, inputs, context, id);
      if (call.failure) throw call.failure;
      if (!result.isError) return result;
      const text = result.content.flatMap((block) => (block.type === 'text' ? block.text : []));
      const said = text.join('\n') || (JSON.stringify(result.structuredContent) ?? '');
      throw toolError(said, this.secrets(inputs, context));
    } catch (error) {
      context.cancelToken.check();
      if (call.failure || error instanceof ModuleError) throw call.failure ?? error;
      if (sent && error instanceof ProtocolError) throw toolError(error, this.secrets(inputs, context));
      throw this.faultOf(error, sent);
    } finally {
      this.calls.delete(id);
      if (sent && context.cancelToken.isCancelled) this.router.abandon(call);
      else this.router.finish(call);
      if (!this.usable) this.retire();
    }
  }

  /** Takes no more calls, and closes when those under way have ended. */
  retire(): void {
    this.usable = false;
    if (this.calls.size === 0) void this.close();
  }

  close(): Promise<void> {
    this.usable = false;
    this.closing ??= this.client.close().catch(() => {});
    return this.closing;
  }

  private get maxListAge(): number {
    const { link } = this.parts;
    const deaf = link instanceof HttpLink && !link.hearsNotices && !this.subscribed;
    return deaf ? MAX_UNWATCHED_LIST_AGE_MS : MAX_LIST_AGE_MS;
  }

  private async refresh(): Promise<void> {
    const { client, list } = this;
    const offersNotices = client.getServerCapabilities()?.tools?.listChanged && client.getProtocolEra() === 'modern';
    // Since 2026, notices come only to a client that subscribes. It does so first, so that none falls in between.
    if (offersNotices && !this.subscribed) {
      this.subscribed = true;
      const subscription = await client.listen({ toolsListChanged: true }, { timeout: 5000 }).catch(() => undefined);
      this.subscribed = subscription !== undefined;
      void subscription?.closed.then(() => {
        this.subscribed = false;
        list.invalidate();
      });
    }
    await list.refresh();
  }

  private send({ name, inputSchema }: ListedTool, inputs: JsonRecord, context: Context, id: number) {
    const options: RequestOptions = {
      signal: context.signal,
      timeout: NO_TIMEOUT_MS,
      relatedRequestId: id,
      allowInputRequired: true,
      onprogress:
        context.channel?.progress && ((step) => void context.reportProgress(step.progress, step.total, step.message)),
    };
    const traced = context.traceParent !== null || context.spanId !== undefined;
    const params = { name, arguments: inputs, ...(traced && { _meta: TraceContext.inject(context) }) };
    const { client, parts } = this;
    // Only the slower `callTool` copies arguments into headers. It gets no output schema, as the executor checks that.
    const mirrors = parts.link instanceof HttpLink && JSON.stringify(inputSchema ?? {}).includes('"x-mcp-header"');
    const sendRound = (round?: JsonRecord) =>
      mirrors
        ? client.callTool({ ...params, ...round }, { ...options, toolDefinition: { name, inputSchema } as Tool })
        : client.request(
            { method: 'tools/call', params: { ...params, ...round } },
            specTypeSchemas.CallToolResult,
            options,
          );
    return withAnswers(sendRound, context);
  }

  private async onQuestion(params: unknown, id: RequestId): Promise<ElicitResult> {
    const { transport, logger } = this.parts;
    const onStream = transport instanceof HttpTransport && transport.origins.has(id);
    const call = onStream ? this.calls.get(transport.origins.get(id)) : await this.router.askerOf();
    if (!call)
      logger?.warn(`The MCP server ${this.server} asked a question that fits no single call, so nobody got it.`);
    if (!call || call.context.cancelToken.isCancelled) return { action: 'cancel' };
    return answer(asRecord(params), call.context).catch((failure) => {
      call.failure = failure;
      return { action: 'cancel' };
    });
  }

  private onError(error: Error): void {
    const { link } = this.parts;
    // Left to itself, the SSE transport would go on in a new session that had no handshake.
    if (error instanceof SseError) void this.close();
    if (!(link instanceof HttpLink) || !/SSE stream|reconnect/.test(error.message)) return;
    link.hearsNotices = false;
    this.list.invalidate();
  }

  private faultOf(error: unknown, sent: boolean): LinkFault {
    const { link, secrets } = this.parts;
    const exit = link instanceof HttpLink || error instanceof LinkFault ? undefined : link.fault;
    const { message, facts } = exit ?? asLinkFault(error, secrets);
    // A failure without a code of its own is one of the connection. The server may be back with other tools.
    if (facts.code === undefined) this.usable = false;
    else this.list.invalidate();
    return new LinkFault(message, { ...facts, sent: sent && facts.sent });
  }

  private secrets(inputs: JsonRecord, context: Context): string[] {
    const { link, secrets } = this.parts;
    const token = link instanceof HttpLink ? (link.token ?? []) : [];
    return [secrets, token, hiddenStrings(inputs, context.redactedInputs)].flat();
  }
}
