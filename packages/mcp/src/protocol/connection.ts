import type { AuthInfo, StandardSchemaV1 } from '@modelcontextprotocol/server';
import { contextOf } from '../calls/context.js';
import type { Era, Sender } from '../calls/request.js';
import { noticeOf } from '../catalog/changes.js';
import type { Service } from '../service.js';
import { mayWatch } from './resources.js';
import { type Conversation, ModuleServer } from './server.js';

/** Answers are checked by the question that they belong to. */
const ANY_RESULT: StandardSchemaV1 = {
  '~standard': { version: 1, vendor: 'apcore', validate: (value) => ({ value }) },
};

/** A server for one client on a lasting connection, such as stdio. It passes on changes until it is closed. */
export function connectionServer(service: Service, era: Era, sender: (authInfo?: AuthInfo) => Sender): ModuleServer {
  const conversation: Conversation = { logLevel: undefined, subscriptions: new Set() };
  const instance: ModuleServer = new ModuleServer(service, {
    era,
    sender,
    conversation,
    capabilities: () => instance.server.getClientCapabilities() ?? {},
    asker:
      ({ mcpReq }) =>
      (method, params, timeout) =>
        mcpReq.send({ method, params }, ANY_RESULT, { timeout, signal: mcpReq.signal }),
  });
  instance.server.onclose = service.changes.bus.subscribe((event) => {
    // For a 2026 client the SDK keeps the subscriptions, and drops the notices that nobody listens for.
    if (event.kind === 'resource_updated') {
      if (era === 'legacy' && !conversation.subscriptions.has(event.uri)) return;
      if (!mayWatch(service, contextOf({ sender: sender(), meta: undefined }), event.uri)) return;
    }
    instance.server.notification(noticeOf(event)).catch(() => {});
  });
  return instance;
}
