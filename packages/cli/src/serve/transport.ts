import type { Config } from '@apcore/core';
import { type Flags, usageError } from '../command/flags.js';
import { ADAPTER_HTTP_FLAGS } from './adapter-flags.js';

const HTTP_FLAGS = ['host', 'port', 'a2a', 'explorer', 'allow-execute', 'allow-unauthenticated', ...ADAPTER_HTTP_FLAGS];

export type TransportName = 'stdio' | 'streamable-http' | 'sse';

/** The transport that was named, else HTTP if a flag makes no sense without it. */
export function transportOf(flags: Flags, config: Config): TransportName {
  const named = flags.text('transport');
  const needsHttp = HTTP_FLAGS.find((flag) => flags.on(flag));
  if (named === 'stdio' && needsHttp)
    throw usageError(`--${needsHttp} needs HTTP, so it cannot go with --transport stdio.`);
  const chosen = (named ?? config.get('mcp.transport', 'stdio')) as TransportName;
  return chosen === 'stdio' && needsHttp ? 'streamable-http' : chosen;
}
