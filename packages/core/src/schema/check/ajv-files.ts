import { createRequire } from 'node:module';

/**
 * Loads a file of the `ajv` package on first use. Where it is absent, as in a single-file bundle, the result is
 * `undefined` and the interpreter does the work.
 */
export function requireAjvFile(file: string): unknown {
  try {
    return createRequire(import.meta.url ?? __filename)(`ajv/dist/${file}`);
  } catch {
    return undefined;
  }
}

/** The standard meta-schema with this URI, from the copies that Ajv ships. */
export function metaSchema(uri: string): unknown {
  const [, older, draft, name] =
    /^https?:\/\/json-schema\.org\/(?:(draft-0[67])\/schema|draft\/(2019-09|2020-12)\/(schema|meta\/[a-z-]+))$/.exec(
      uri,
    ) ?? [];
  if (older) return requireAjvFile(`refs/json-schema-${older}.json`);
  return draft && requireAjvFile(`refs/json-schema-${draft}/${name}.json`);
}
