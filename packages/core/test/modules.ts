import { vi } from 'vitest';
import { APCore, Context, createIdentity } from '../src/index.js';

/** A module that accepts any object and echoes it, with any part replaced. */
export const echo = (parts = {}) => ({
  description: 'Echoes its inputs',
  inputSchema: { type: 'object' },
  outputSchema: { type: 'object' },
  execute: (inputs) => inputs,
  ...parts,
});

export const quietLogger = () => ({ debug: vi.fn(), info: vi.fn(), warn: vi.fn(), error: vi.fn() });

export function appWith(modules, options = {}) {
  const app = new APCore({ logger: quietLogger(), ...options });
  for (const [id, parts] of Object.entries(modules)) app.register(id, echo(parts));
  return app;
}

export const as = (id, roles = [], more = {}) => Context.from({ identity: createIdentity(id, 'user', roles), ...more });

/** The error that a promise rejects with. */
export const failure = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`expected a failure, got ${JSON.stringify(value)}`)),
    (error) => error,
  );

export async function gather(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return all;
}

export function eventsOf(app, pattern) {
  const seen = [];
  app.on(pattern, (event) => seen.push(event));
  return async () => {
    await app.events.flush();
    return seen;
  };
}
