import { surveyFolder } from '../../bindings/folder.js';
import { readBindings } from '../../bindings/read-bindings.js';
import { asRecord, type JsonRecord } from '../../json/records.js';
import type { ScannedModule } from '../../scan/scanned-module.js';
import { readServerSettings, type ServerSettings } from '../settings.js';

/** What the bindings of an earlier scan of a server say. */
export interface EarlierScan {
  /** By the name of the tool. */
  modules: Map<string, ScannedModule>;
  server: ServerSettings | undefined;
  options: JsonRecord;
}

export const sourceOf = (name: string): string => `mcp:${name}`;

export function earlierScan(dir: string, name: string): EarlierScan {
  const earlier: EarlierScan = { modules: new Map(), server: undefined, options: {} };
  for (const { path, stamp, problem } of surveyFolder(dir)) {
    const [module] = stamp?.source === sourceOf(name) && !problem ? readBindings(path) : [];
    if (!stamp || !module) continue;
    earlier.modules.set(stamp.key, module);
    if (earlier.server) continue;
    earlier.server = readServerSettings(module.metadata?.mcp_server, `${path}: metadata.mcp_server`);
    earlier.options = asRecord(stamp.options);
  }
  return earlier;
}
