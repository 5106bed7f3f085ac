import type { Annotations, JsonSchema, ModuleExample } from '@apcore/core';
import type { DisplayOverlay } from '@apcore/core/kit';

/** One operation that a scanner found: all that is needed to write its binding or register it. */
export interface ScannedModule {
  /** The ID the module should have. A rescan keeps the ID it was first given. */
  moduleId: string;
  /** One or two sentences that tell a caller what it does. */
  description: string;
  /** JSON Schema of its arguments. */
  inputSchema: JsonSchema;
  /** JSON Schema of its result. */
  outputSchema: JsonSchema;
  /** What runs it, as `path:function` or `path:Class.method`. */
  target: string;
  /** What it fronts, in words that outlast a rename, such as `GET /pets/{}`. Defaults to the module ID. */
  key?: string;
  /** Labels to filter by. */
  tags?: string[];
  /** The module's own version. */
  version?: string;
  /** A longer explanation, in Markdown. */
  documentation?: string;
  /** How it behaves. */
  annotations?: Partial<Annotations>;
  /** Sample calls. */
  examples?: ModuleExample[];
  /** `timeout` is in milliseconds. */
  resources?: { timeout?: number };
  /** Further JSON data, including the settings of its target. */
  metadata?: Record<string, unknown>;
  /** Names and descriptions for each surface, as in a binding's `display`. */
  display?: DisplayOverlay;
  /** What the scanner had to guess or leave out. */
  warnings?: string[];
}

/** Something that did not become a module, and why. */
export interface Skipped {
  /** What it is, as its author would name it. */
  item: string;
  /** Why it was left out. */
  reason: string;
  /** The key its module would have had, so that an earlier binding of it is not taken for stale. */
  key?: string;
}

/** All that one run of a scanner found. */
export interface ScanResult {
  /** The kind and name of what was scanned, such as `openapi:petstore`. Rescans are matched by it. */
  source: string;
  /** Where it was read from; tells apart two unrelated sources with one name. */
  origin?: string;
  /** What became a module. */
  modules: ScannedModule[];
  /** What did not. */
  skipped?: Skipped[];
  /**
   * Whether this run left the thing with this key unread. An earlier binding of it is then not stale, and a module
   * that this run could only sketch does not replace it.
   */
  leftUnread?(key: string): boolean;
  /** Doubts about the source as a whole. */
  warnings?: string[];
  /** What the user should do next, such as variables to set. */
  notes?: string[];
  /** Options that were given to the scan and that a rescan should keep. They are stored, so none may be a secret. */
  remember?: Record<string, unknown>;
  /** The same scan with other values of those options. `writeBindings` calls it if an earlier scan had more. */
  withOptions?(remembered: Record<string, unknown>): ScanResult;
}

/** One step of a scan, for a progress line. */
export interface ScanProgress {
  /** The kind of work under way. */
  phase: 'read' | 'scan' | 'write' | 'verify';
  /** Items finished in this phase. */
  done: number;
  /** Items in this phase, when known. */
  total?: number;
  /** The item just finished. */
  item?: string;
}
