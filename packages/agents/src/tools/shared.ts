import { type DocumentStore, type Executor, MemoryStore } from '@apcore/core';
import { KeptResults, ResultPages, ToolCatalog, ToolSearch } from '@apcore/core/kit';
import type { Settings } from './settings.js';

const MAX_KEPT = 64;

/** What outlives one set of tools. A server makes its tools anew for each request, since each has its own caller. */
export class Shared {
  private static readonly all = new WeakMap<Executor, Shared>();
  readonly documents: DocumentStore;
  private readonly catalogs = new Map<string, { catalog: ToolCatalog; search: ToolSearch }>();
  private readonly pagers = new Map<number, ResultPages>();

  private constructor(private readonly executor: Executor) {
    this.documents = (executor.store ?? new MemoryStore()).documents;
  }

  static of(executor: Executor): Shared {
    const shared = Shared.all.get(executor) ?? new Shared(executor);
    Shared.all.set(executor, shared);
    return shared;
  }

  catalog({ tags, prefix, client = 'anthropic', strict, embedAnnotations }: Settings) {
    const options = { tags: tags && [...tags], prefix, client, strict, embedAnnotations };
    return kept(this.catalogs, JSON.stringify(options), () => {
      const catalog = new ToolCatalog(this.executor, options);
      return { catalog, search: new ToolSearch(this.executor, catalog, options) };
    });
  }

  pages(maxBytes: number): ResultPages | undefined {
    if (maxBytes === 0) return undefined;
    return kept(this.pagers, maxBytes, () => new ResultPages({ maxBytes, kept: KeptResults.of(this.executor) }));
  }
}

function kept<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  const known = cache.get(key);
  if (known !== undefined) return known;
  if (cache.size >= MAX_KEPT) cache.clear();
  const made = make();
  cache.set(key, made);
  return made;
}
