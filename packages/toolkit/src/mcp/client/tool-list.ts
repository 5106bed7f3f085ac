import type { Client, StandardSchemaV1 } from '@modelcontextprotocol/client';
import { asList, asRecord, isRecord, type JsonRecord } from '../../json/records.js';
import { changedParts, type ListedTool, type Pin, pinOf } from '../pin.js';
import type { ToolSettings } from '../settings.js';
import { changedError, LinkFault } from './faults.js';

const MAX_TOOLS = 10_000;
const MAX_PAGES = 1000;
const MAX_LIST_MS = 30_000;
/** A server that changes its tools whenever they are listed must not hold a call for ever. */
const MAX_LISTS_IN_A_ROW = 5;

/** Takes a result as it came. The SDK's own schema would refuse a whole list for one malformed tool. */
export const AS_SENT: StandardSchemaV1<unknown, JsonRecord> = {
  '~standard': { version: 1, vendor: 'apcore', validate: (value: unknown) => ({ value: asRecord(value) }) },
};

const isTool = (value: unknown): value is ListedTool => isRecord(value) && typeof value.name === 'string';

/** The tools that a server offers now, and whether each is still the one that was reviewed. */
export class ToolList {
  tools: ListedTool[] = [];
  private byName = new Map<string, ListedTool[]>();
  private readonly pins = new WeakMap<ListedTool, Pin>();
  private listedAt = Number.NEGATIVE_INFINITY;
  private notices = 0;
  private listing: Promise<void> | undefined;

  constructor(
    private readonly server: string,
    private readonly client: Client,
  ) {}

  /** From now on, calls wait for a new list. */
  invalidate(): void {
    this.notices++;
    this.listedAt = Number.NEGATIVE_INFINITY;
  }

  isOlderThan(ms: number): boolean {
    return performance.now() - this.listedAt > ms;
  }

  /** Lists the tools again. Callers that come meanwhile share the one request. */
  refresh(): Promise<void> {
    this.listing ??= this.listUntilSettled().finally(() => {
      this.listing = undefined;
    });
    return this.listing;
  }

  /** The server's definition of a tool. Throws `UPSTREAM_CHANGED` unless it matches the pin. */
  verified({ name, pin }: ToolSettings): ListedTool {
    const listed = this.byName.get(name) ?? [];
    for (const tool of listed) {
      const current = this.pins.get(tool) ?? pinOf(tool);
      this.pins.set(tool, current);
      const parts = changedParts(pin, current);
      if (parts.length > 0) throw changedError(this.server, name, parts);
    }
    if (!listed[0]) throw changedError(this.server, name, 'removed');
    return listed[0];
  }

  private async listUntilSettled(): Promise<void> {
    for (let round = 0; round < MAX_LISTS_IN_A_ROW; round++) {
      const noticesBefore = this.notices;
      this.tools = this.client.getServerCapabilities()?.tools ? await this.listAllPages() : [];
      this.byName = new Map();
      for (const tool of this.tools) this.byName.set(tool.name, [...(this.byName.get(tool.name) ?? []), tool]);
      if (this.notices !== noticesBefore) continue;
      this.listedAt = performance.now();
      return;
    }
  }

  private async listAllPages(): Promise<ListedTool[]> {
    const tools: ListedTool[] = [];
    let params: JsonRecord = {};
    for (let pages = 0; pages < MAX_PAGES && tools.length <= MAX_TOOLS; pages++) {
      const page = await this.client.request({ method: 'tools/list', params }, AS_SENT, { timeout: MAX_LIST_MS });
      for (const tool of asList(page.tools)) if (isTool(tool)) tools.push(tool);
      if (!page.nextCursor && tools.length <= MAX_TOOLS) return tools;
      params = { cursor: page.nextCursor };
    }
    const message = `its list is longer than the limit of ${MAX_TOOLS} tools or ${MAX_PAGES} pages`;
    throw new LinkFault(message, { sent: false, code: 'UPSTREAM_TOO_LARGE' });
  }
}
