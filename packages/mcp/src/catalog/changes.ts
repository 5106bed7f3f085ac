import type { EventSubscriber, Executor, PipelineContext } from '@apcore/core';
import { InMemoryServerEventBus, type ServerEvent, UriTemplate } from '@modelcontextprotocol/server';
import { declarationOf } from './metadata.js';

const REGISTRY_EVENTS = ['register', 'unregister', 'toggle'] as const;

/** The notification that tells a client of each kind of change. */
export function noticeOf(event: ServerEvent): { method: string; params?: { uri: string } } {
  if (event.kind === 'resource_updated')
    return { method: 'notifications/resources/updated', params: { uri: event.uri } };
  return { method: `notifications/${event.kind.replace('_', '/')}` };
}

/** Turns changes of the registry, and calls that change resources, into events for the connected clients. */
export class Changes {
  readonly bus = new InMemoryServerEventBus();
  readonly #executor: Executor;
  readonly #offered: (id: string) => boolean;
  /** For each module, the lists that it is on. An unregistered module can no longer be asked. */
  readonly #lists = new Map<string, ServerEvent[]>();
  readonly #due = new Map<string, ServerEvent>();
  readonly #rulesListener: EventSubscriber;
  #flush: NodeJS.Immediate | undefined;
  #stopObserving: (() => void) | undefined;

  constructor(executor: Executor, offered: (id: string) => boolean) {
    this.#executor = executor;
    this.#offered = offered;
    for (const id of executor.registry.moduleIds) this.#learn(id);
    for (const event of REGISTRY_EVENTS) executor.registry.on(event, this.#changed);
    // Other rules may show a caller other modules.
    this.#rulesListener = executor.events.on('apcore.rules.reloaded', () => {
      for (const id of executor.registry.moduleIds) this.#changed(id);
    });
  }

  resourceUpdated(uri: string): void {
    this.bus.publish({ kind: 'resource_updated', uri });
  }

  close(): void {
    for (const event of REGISTRY_EVENTS) this.#executor.registry.off(event, this.#changed);
    this.#executor.events.off(this.#rulesListener);
    this.#stopObserving?.();
    clearImmediate(this.#flush);
  }

  /** Loading a folder registers many modules at once; clients hear of it once. */
  readonly #changed = (id: string): void => {
    const before = this.#lists.get(id) ?? [];
    for (const event of [...before, ...this.#learn(id)]) this.#due.set(event.kind, event);
    this.#flush ??= setImmediate(() => {
      const due = [...this.#due.values()];
      this.#flush = undefined;
      this.#due.clear();
      for (const event of due) this.bus.publish(event);
    });
  };

  #learn(id: string): ServerEvent[] {
    this.#lists.delete(id);
    const descriptor = this.#executor.registry.getDefinition(id);
    if (!descriptor) return [];
    const { tool, resource, prompt, updates } = declarationOf(descriptor);
    // Calls are watched only once some module has said that it changes resources.
    if (updates) {
      this.#stopObserving ??= this.#executor.observe({
        end: (call, { error }) => {
          if (error === undefined && call.output !== null) this.#announce(call);
        },
      });
    }
    if (!this.#offered(id)) return [];
    const lists: ServerEvent[] = [];
    if (tool) lists.push({ kind: 'tools_list_changed' });
    if (prompt) lists.push({ kind: 'prompts_list_changed' });
    if (resource || descriptor.documentation) lists.push({ kind: 'resources_list_changed' });
    this.#lists.set(id, lists);
    return lists;
  }

  #announce({ descriptor, inputs, validatedInputs, output }: PipelineContext): void {
    const updates = descriptor && declarationOf(descriptor).updates;
    if (!updates) return;
    const values = Object.entries({ ...output, ...(validatedInputs ?? inputs) })
      .filter(([, value]) => typeof value !== 'object' && value !== undefined)
      .map(([name, value]) => [name, String(value)]);
    for (const uri of updates) this.resourceUpdated(new UriTemplate(uri).expand(Object.fromEntries(values)));
  }
}
