import { fail } from '@apcore/core/kit';
import type { ApcoreA2aOptions, ApcoreMcpModuleOptions, ApcoreModuleOptions, EndpointOptions } from '../options.js';
import { reserveStdout } from './stdout.js';

/** The options of each protocol that is served, with what they have in common filled in. */
export interface Endpoints {
  mcp?: ApcoreMcpModuleOptions;
  a2a?: ApcoreA2aOptions;
}

const signsIn = (options: EndpointOptions): boolean =>
  Boolean(options.guards?.length || options.authenticator || options.jwt || options.apiKeys);

export function endpointsOf(options: ApcoreModuleOptions, separate?: ApcoreMcpModuleOptions): Endpoints {
  const invalid = (message: string) => fail('CONFIG_INVALID', message);
  if (separate && options.mcp) throw invalid('MCP is set up twice: in the option `mcp`, and by ApcoreMcpModule.');
  const complete = <Own extends object>(own: Own | boolean | undefined) =>
    own ? ({ ...options.http, ...(own === true ? {} : own) } as Own) : undefined;
  const mcp = complete<ApcoreMcpModuleOptions>(separate ?? options.mcp);
  const a2a = complete<ApcoreA2aOptions>(options.a2a);
  if (mcp?.transport === 'stdio') {
    if (typeof options.mcp === 'object' ? options.mcp.guards?.length : separate?.guards?.length) {
      throw invalid('`guards` check HTTP requests, and stdio has none. Say who the client is with `identity`.');
    }
    reserveStdout();
  }
  if (mcp?.port && mcp.port === a2a?.port) {
    throw invalid(`MCP and A2A cannot both have the port ${mcp.port}. Leave it out to share the application's.`);
  }
  if (mcp && a2a && signsIn(mcp) !== signsIn(a2a) && mcp.transport !== 'stdio') {
    const [name, open] = signsIn(mcp) ? ['a2a', a2a] : ['mcp', mcp];
    if (open.allowUnauthenticated === undefined) {
      const advice = `Move the sign-in to \`http\`, or set ${name}.allowUnauthenticated.`;
      throw invalid(
        `Callers sign in to one protocol, but \`${name}\` would offer the same modules to anyone. ${advice}`,
      );
    }
  }
  return { mcp, a2a };
}
