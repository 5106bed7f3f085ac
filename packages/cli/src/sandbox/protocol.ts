import type {
  ElicitResult,
  Identity,
  JsonObject,
  ModuleDescriptor,
  PipelineTrace,
  PreflightResult,
  Preview,
} from '@apcore/core';

/** What the sandboxed process is told of the project. */
export interface Setup {
  dir: string;
  extensionsDir: string | undefined;
  /** Only the sections that loading needs, since others may hold secrets. */
  config: JsonObject;
  /** The file of the compiler, whose work the parent does. */
  compiler: string;
}

/** One call. The parent keeps its real context under `number`. */
export interface Job {
  number: number;
  id: string;
  inputs: JsonObject;
  identity: Identity | null;
  traceId: string;
  /** The modules that led to this one. */
  callers: readonly string[];
}

export interface Loaded {
  descriptor: ModuleDescriptor;
  hooks: ('stream' | 'preview' | 'preflight')[];
  fillDefaults: boolean | undefined;
  resources: { timeout?: number } | undefined;
}

export type ChildMethods = {
  open(setup: Setup): Promise<void>;
  catalog(): Promise<ModuleDescriptor[]>;
  /** `governed` says whether the parent's policy judges the module's inputs. */
  load(id: string, governed: boolean): Promise<Loaded | undefined>;
  execute(job: Job): Promise<JsonObject>;
  /** The next chunk of a stream, which the first request starts. */
  next(job: Job): Promise<JsonObject | undefined>;
  preview(job: Job): Promise<Preview | null | undefined>;
  preflight(job: Job): Promise<readonly string[] | undefined>;
  /** The call is over or cancelled. */
  end(number: number): void;
  close(): Promise<void>;
};

export type ParentMethods = {
  /** A call by a sandboxed module passes the real executor, like any other. */
  call(number: number, id: string, inputs: object): Promise<JsonObject>;
  callWithTrace(number: number, id: string, inputs: object): Promise<[JsonObject, PipelineTrace]>;
  /** The errors of the result arrive as their JSON. */
  validate(number: number, id: string, inputs: object): Promise<PreflightResult>;
  progress(number: number, done: number, total: number | null, message: string | null): Promise<void>;
  elicit(number: number, message: string, schema: JsonObject | null): Promise<ElicitResult | null>;
};
