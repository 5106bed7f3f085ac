import type { JsonObject } from '../values/record.js';

interface Described {
  readonly message: string;
  readonly details?: JsonObject;
  readonly result?: { readonly reason?: unknown };
}

function property(name: string, read: (error: Described) => unknown): PropertyDescriptor {
  return {
    configurable: true,
    get(this: Described) {
      return read(this);
    },
    // A program's own error class may have a field of this name.
    set(value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  };
}

const KEYS = {
  moduleId: 'module_id',
  callerId: 'caller_id',
  targetId: 'target_id',
  callChain: 'call_chain',
  timeoutMs: 'timeout_ms',
  currentDepth: 'depth',
  maxDepth: 'max_depth',
  count: 'count',
  maxRepeat: 'max_repeat',
} as const;

/** The name of a detail that an error also has as a property. */
export type DetailProperty = keyof typeof KEYS | 'reason';

/** What programs written for apcore-js read from an error itself. The compat entry point declares their types. */
export const DETAIL_PROPERTIES: PropertyDescriptorMap = {
  ...Object.fromEntries(
    Object.entries(KEYS).map(([name, key]) => [name, property(name, ({ details }) => details?.[key])]),
  ),
  reason: property('reason', ({ result, details, message }) => (result ? result.reason : (details?.reason ?? message))),
};
