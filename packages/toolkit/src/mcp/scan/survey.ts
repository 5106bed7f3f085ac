import { asList, asRecord } from '../../json/records.js';
import type { Skipped } from '../../scan/scanned-module.js';
import { type ConnectOptions, connect } from '../client/connect.js';
import type { Connection } from '../client/connection.js';
import { AS_SENT } from '../client/tool-list.js';
import type { ListedTool } from '../pin.js';
import type { ServerSettings } from '../settings.js';
import { revealed } from './invisible.js';

const MAX_LIST_MS = 10_000;
const MAX_NAMES_SHOWN = 5;
const OTHER_LISTS = [
  ['resources', 'resources/list', 'resources', 'resources'],
  ['resources', 'resources/templates/list', 'resourceTemplates', 'resource templates'],
  ['prompts', 'prompts/list', 'prompts', 'prompts'],
] as const;

/** What a server offers, and how it was reached. */
export interface Survey {
  /** As the server calls itself. */
  name: string;
  era: ServerSettings['era'];
  sse: boolean;
  tools: ListedTool[];
  notScanned: Skipped[];
}

async function notScanned({ client }: Connection): Promise<Skipped[]> {
  const reason = 'not scanned, because only tools become modules';
  const lists = OTHER_LISTS.filter(([capability]) => client.getServerCapabilities()?.[capability]);
  const found = await Promise.all(
    lists.map(async ([, method, key, label]) => {
      const page = await client
        .request({ method, params: {} }, AS_SENT, { timeout: MAX_LIST_MS })
        .catch(() => undefined);
      const names = asList(page?.[key]).map((item) => revealed(String(asRecord(item).name)));
      const more = names.length > MAX_NAMES_SHOWN || page?.nextCursor ? ' and more' : '';
      return names.length > 0
        ? [{ item: `${label} (${names.slice(0, MAX_NAMES_SHOWN).join(', ')}${more})`, reason }]
        : [];
    }),
  );
  return [...found.flat(), ...(client.getInstructions() ? [{ item: "the server's instructions", reason }] : [])];
}

/** Connects to a server, reads its lists and lets it go. */
export async function surveyServer(settings: ServerSettings, options: ConnectOptions): Promise<Survey> {
  const connection = await connect(settings, options);
  try {
    const { client, list, isSse } = connection;
    const others = await notScanned(connection);
    // Some servers add tools just after the handshake.
    if (list.isOlderThan(Number.MAX_VALUE)) await list.refresh();
    const name = client.getServerVersion()?.name ?? 'mcp';
    return { name, era: client.getProtocolEra(), sse: isSse, tools: list.tools, notScanned: others };
  } finally {
    await connection.close();
  }
}
