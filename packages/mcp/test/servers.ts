import { ACL, APCore, Config } from '@apcore/core';
import { onTestFinished } from 'vitest';
import { serve } from '../src/index.js';

export const fields = (properties = {}, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});
export const NUMBER = { type: 'number' };
export const STRING = { type: 'string' };

/** A module that accepts and returns any object, unless `more` says otherwise. */
export const moduleOf = (execute, more = {}) => ({
  description: 'A module under test',
  inputSchema: { type: 'object' },
  outputSchema: { type: 'object' },
  execute,
  ...more,
});

export const add = moduleOf(({ a, b }) => ({ sum: a + b }), {
  description: 'Add two numbers',
  inputSchema: fields({ a: NUMBER, b: NUMBER }),
  outputSchema: fields({ sum: NUMBER }),
  annotations: { readonly: true },
});

export const whoami = moduleOf((_inputs, { identity }) => ({ id: identity?.id ?? null }));

/** A module that runs until it is cancelled, and counts its starts and cancellations. */
export function hanging(more = {}) {
  const seen = { started: 0, cancelled: 0 };
  const module = moduleOf((_inputs, { signal }) => {
    seen.started++;
    return new Promise((_resolve, reject) =>
      signal.addEventListener('abort', () => {
        seen.cancelled++;
        reject(signal.reason);
      }),
    );
  }, more);
  return { module, seen };
}

export const keyOf = (id) => `key-of-${id}-0123456789abcdef`;
export const bearer = (id) => (id ? { authorization: `Bearer ${keyOf(id)}` } : {});
export const apiKeys = [
  { id: 'clerk-1', roles: ['clerk'] },
  { id: 'clerk-2', roles: ['clerk'] },
  { id: 'manager-1', roles: ['manager'] },
].map((caller) => ({ ...caller, key: keyOf(caller.id) }));

/** `admin.*` is for managers; all else is open. */
export const managersOnly = () =>
  new ACL([
    { callers: ['*'], targets: ['admin.*'], effect: 'allow', conditions: { roles: ['manager'] } },
    { callers: ['*'], targets: ['admin.*'], effect: 'deny' },
    { callers: ['*'], targets: ['*'], effect: 'allow' },
  ]);

export async function appOf(modules, { config, ...options } = {}) {
  const logs = [];
  const at = (level) => (message, details) => logs.push({ level, message, details });
  const logger = { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
  const app = new APCore({ logger, config: config && new Config(config), ...options });
  for (const [id, module] of Object.entries(modules)) await app.register(id, module);
  return { app, logs };
}

export async function listen(app, options = {}) {
  const server = await serve(app, {
    transport: 'streamable-http',
    port: 0,
    legacySse: true,
    shutdownTimeoutMs: 200,
    ...options,
  });
  onTestFinished(() => server.close());
  return { server, url: server.url };
}

/** Serves the modules on a free port until the test ends. */
export async function start(modules, options = {}, appOptions = {}) {
  const made = await appOf(modules, appOptions);
  return { ...made, ...(await listen(made.app, options)) };
}

/** For `expect.poll`, whose own limit of one second is too short on a busy machine. */
export const PATIENTLY = { timeout: 20_000 };
