import { fail, messageOf } from '../base/errors/module-error.js';
import type { Logger } from '../model/context/logger.js';
import type { RegistryEvent, RegistryListener } from './types.js';

/** Those who hear of a registry's changes. One that fails is logged, and stops neither the others nor the change. */
export class Listeners {
  private readonly byEvent = new Map<RegistryEvent, Set<RegistryListener>>();

  add(event: RegistryEvent, listener: RegistryListener): void {
    if (!['register', 'unregister', 'file_changed', 'toggle'].includes(event)) {
      throw fail(
        'GENERAL_INVALID_INPUT',
        `A registry has the events register, unregister, file_changed and toggle, not "${event}".`,
      );
    }
    this.byEvent.set(event, (this.byEvent.get(event) ?? new Set()).add(listener));
  }

  remove(event: RegistryEvent, listener: RegistryListener): boolean {
    return this.byEvent.get(event)?.delete(listener) ?? false;
  }

  tell(event: RegistryEvent, id: string, payload: unknown, logger: Logger): void {
    for (const listener of [...(this.byEvent.get(event) ?? [])]) {
      (async () => listener(id, payload))().catch((error) =>
        logger.warn(`A "${event}" listener failed: ${messageOf(error)}`),
      );
    }
  }
}
