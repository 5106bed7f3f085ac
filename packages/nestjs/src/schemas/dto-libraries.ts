import type { Type } from '@nestjs/common';

type Validator = typeof import('class-validator');
type Transformer = typeof import('class-transformer');

/** What `@Type()` records. */
interface TypeRecord {
  typeFunction?: () => unknown;
  options?: { discriminator?: { property: string; subTypes: { name: string; value: Type }[] } };
}

/** What `@Expose()` records. */
interface ExposeRecord {
  options?: { name?: string };
}

/** class-validator and class-transformer, and what the latter has recorded of each class. */
export interface DtoLibraries {
  validator: Validator;
  transformer: Transformer;
  recorded: {
    findTypeMetadata(type: Type, property: string): TypeRecord | undefined;
    findExposeMetadata(type: Type, property: string): ExposeRecord | undefined;
  };
}

// A variable, because the file has no types. It is the only way to what `@Type()` says.
const STORAGE = 'class-transformer/cjs/storage.js';

/** Both are optional peers, loaded when a class is first used as a schema. Undefined if one is not installed. */
export async function loadDtoLibraries(): Promise<DtoLibraries | undefined> {
  try {
    const [validator, transformer, storage] = await Promise.all([
      import('class-validator'),
      import('class-transformer'),
      import(STORAGE),
    ]);
    return { validator, transformer, recorded: storage.defaultMetadataStorage };
  } catch (error) {
    if (/MODULE_NOT_FOUND/.test(String((error as { code?: string }).code))) return undefined;
    throw error;
  }
}
