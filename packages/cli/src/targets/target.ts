import type { CallerChannel, JsonObject, ModuleDescriptor, PreflightResult } from '@apcore/core';

/** What a call needs besides its inputs. */
export interface CallOptions {
  signal: AbortSignal;
  channel: CallerChannel;
  /** Given if the caller wants each chunk as it arrives. */
  onChunk?(chunk: JsonObject): Promise<void>;
}

/** A place that has modules. */
export interface Target {
  /** What this caller may be shown. */
  list(refresh?: boolean): Promise<ModuleDescriptor[]>;
  /** The module with this ID, whoever may call it. Throws if its file does not load. */
  get(id: string): Promise<ModuleDescriptor | undefined>;
  /** Throws unless this caller may be shown the module. */
  checkVisible(id: string): void;
  call(id: string, inputs: JsonObject, options: CallOptions): Promise<JsonObject>;
  validate(id: string, inputs: JsonObject, options: CallOptions): Promise<PreflightResult>;
}
