import { randomHex } from '../../base/values/random.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { traceHeaders } from '../context/trace-context.js';
import { DeliveryError, type JsonEndpoint } from './post.js';
import { type ApCoreEvent, eventToWire } from './types.js';

interface Message {
  messageId: string;
  skillId: string;
  data: JsonObject;
  /** The event as a platform takes it. */
  plain: unknown;
}

interface Dialect {
  headers?: Record<string, string>;
  body(message: Message): unknown;
}

const rpc = (method: string, message: JsonObject) => ({ jsonrpc: '2.0', id: 1, method, params: { message } });

/** In the order in which they are tried: the apcore standard's own form, A2A 1.0 and A2A 0.3. */
const DIALECTS: readonly Dialect[] = [
  { body: ({ plain }) => plain },
  {
    headers: { 'a2a-version': '1.0' },
    body: ({ messageId, skillId, data }) =>
      rpc('SendMessage', { messageId, role: 'ROLE_USER', parts: [{ data }], metadata: { skillId } }),
  },
  {
    body: ({ messageId, skillId, data }) => {
      const parts = [{ kind: 'data', data }];
      return rpc('message/send', { kind: 'message', messageId, role: 'user', parts, metadata: { skillId } });
    },
  },
];

/** JSON-RPC's "invalid request" and "method not found", and A2A's "version not supported". */
const NOT_UNDERSTOOD = new Set<unknown>([-32600, -32601, -32009]);
const INTERNAL_ERROR = -32603;
const UNDONE = /failed|rejected|canceled|required/i;

const fieldsOf = (value: unknown): JsonObject => (isRecord(value) ? value : {});

function rpcAnswer(bytes: Buffer): JsonObject {
  try {
    const answer = fieldsOf(JSON.parse(bytes.toString()));
    return answer.jsonrpc ? answer : {};
  } catch {
    return {};
  }
}

/** Delivers events to a skill, in the first dialect that the other side understands. */
export class AgentDelivery {
  private dialect = 0;
  /** A repeated delivery keeps its ID, by which an agent can tell it from a new event. */
  private readonly messageIds = new WeakMap<ApCoreEvent, string>();

  constructor(
    private readonly endpoint: JsonEndpoint,
    private readonly skillId: string,
  ) {}

  /** Rejects if the agent answers with an error, or with a task that it will not carry out. */
  async deliver(event: ApCoreEvent, plain: unknown, from = this.dialect): Promise<void> {
    const { endpoint, skillId } = this;
    const messageId = this.messageIds.get(event) ?? randomHex(16);
    this.messageIds.set(event, messageId);
    const { body, headers: own } = DIALECTS[from] as Dialect;
    const headers = { ...own, ...traceHeaders(event.data.trace_id) };
    const response = await endpoint.send(body({ messageId, skillId, data: eventToWire(event), plain }), { headers });
    const { error, result } = rpcAnswer(response.bytes);
    const { code } = fieldsOf(error);

    // Agents refuse what is not JSON-RPC under several codes and statuses.
    const isRefusedForm = from === 0 ? [200, 400, 500].includes(response.status) : NOT_UNDERSTOOD.has(code);
    if (error && isRefusedForm && from + 1 < DIALECTS.length) return this.deliver(event, plain, from + 1);
    endpoint.checkStatus(response);
    if (error)
      throw new DeliveryError(`${endpoint.host} answered with the error ${Number(code)}`, code === INTERNAL_ERROR);
    if (from > 0 && !result) throw new DeliveryError(`${endpoint.host} did not answer as an A2A agent`, false);
    this.dialect = from;

    const { state } = fieldsOf(fieldsOf(fieldsOf(result).task ?? result).status);
    if (UNDONE.test(String(state))) {
      throw new DeliveryError(`${endpoint.host} left the task in the state ${String(state).slice(0, 40)}`, false);
    }
  }
}
