import type { Logger } from '../model/context/logger.js';
import type { Module, ModuleDescriptor, ModuleOverrides } from '../model/module/types.js';

/** What loading needs of the registry that it fills. */
export interface ModuleHost {
  readonly logger: Logger;
  readonly moduleIds: string[];
  has(id: string): boolean;
  getDefinition(id: string): ModuleDescriptor | null;
  vet(id: string, module: Module): Promise<void> | undefined;
  install(id: string, module: unknown, overrides?: ModuleOverrides, swap?: boolean): Promise<void>;
  amend(id: string, more: ModuleOverrides): void;
  disable(id: string): void;
  unregister(id: string): boolean;
  setResolver(resolver: (id: string) => Promise<unknown>): void;
  notify(event: 'file_changed', id: string, payload: unknown): void;
}
