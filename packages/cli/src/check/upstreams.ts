import type { Config, ModuleDescriptor } from '@apcore/core';
import { didYouMean, isRecord } from '@apcore/core/kit';
import type { Finding } from './finding.js';

const textAt = (record: unknown, key: string) =>
  isRecord(record) && typeof record[key] === 'string' ? record[key] : [];

/** An entry of `upstreams` that no module uses. Its service would be called without a token, or with a shared one. */
export function upstreamFindings(config: Config, modules: readonly ModuleDescriptor[]): Finding[] {
  const scanned = new Set(
    modules.flatMap(({ metadata }) => [textAt(metadata.mcp_server, 'name'), textAt(metadata.http, 'api')].flat()),
  );
  return Object.keys(config.get<object>('upstreams') ?? {})
    .filter((name) => !scanned.has(name))
    .map((name) => ({
      severity: 'error',
      kind: 'config',
      module_id: null,
      where: config.where(`upstreams.${name}`),
      message: `\`upstreams.${name}\` has no effect: no API or MCP server was scanned under that name.${didYouMean(name, [...scanned])}`,
    }));
}
