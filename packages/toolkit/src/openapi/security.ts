import { type Credential, isToken } from '../http/settings.js';
import { asList, asRecord, asText, type JsonRecord, own, withoutUndefined } from '../json/records.js';
import { toIdSegment } from '../scan/module-ids.js';
import { dereference, type Lookup } from './references.js';

/** The fixed prefix keeps a document from naming some other secret of the machine, such as `GITHUB_TOKEN`. */
export const variableFor = (api: string, name: string): string => `UPSTREAM_${api}_${toIdSegment(name)}`.toUpperCase();

function describeScheme(scheme: JsonRecord): Omit<Credential, 'scheme' | 'env'> | undefined {
  const { type, in: place } = scheme;
  const name = asText(scheme.name);
  const word = type === 'http' ? asText(scheme.scheme) : undefined;
  if (type === 'basic' || word?.toLowerCase() === 'basic') return { type: 'basic' };
  if (type === 'oauth2' || type === 'openIdConnect' || word?.toLowerCase() === 'bearer') return { type: 'bearer' };
  if (word && isToken(word) && !/^(digest|negotiate|ntlm)$/i.test(word)) return { type: 'bearer', prefix: word };
  if (type !== 'apiKey' || !name) return undefined;
  if (place !== 'query' && !((place === 'header' || place === 'cookie') && isToken(name))) return undefined;
  // OpenAPI has no field for Django REST framework's `Token …`; drf-spectacular says it in the description.
  const prefix = /required prefix "(\w+)"/.exec(asText(scheme.description) ?? '')?.[1];
  return withoutUndefined({ type: 'api_key', in: place, name, prefix } as const);
}

/** The sets of credentials that an operation accepts. A set that cannot be sent is left out, with a warning. */
export function credentialsOf(
  operation: JsonRecord,
  { document, lookup, api }: { document: JsonRecord; lookup: Lookup; api: string },
  warnings: string[],
): Credential[][] {
  const schemes = dereference(asRecord(document.components).securitySchemes ?? document.securityDefinitions, lookup);
  const sets = asList(operation.security).flatMap((requirement) => {
    const set: Credential[] = [];
    for (const scheme of Object.keys(asRecord(requirement))) {
      const described = describeScheme(dereference(own(schemes, scheme), lookup));
      if (!described) {
        warnings.push(`the security scheme ${scheme} is not defined, or is of a kind that cannot be sent`);
        return [];
      }
      set.push({ scheme, ...described, env: variableFor(api, scheme) });
    }
    return set.length > 0 ? [set] : [];
  });
  const header = asList(operation.parameters)
    .map(asRecord)
    .some((p) => p.in === 'header' && /^authorization$/i.test(String(p.name)));
  if (sets.length > 0 || !header) return sets;
  const env = variableFor(api, 'authorization');
  return [[{ scheme: 'authorization', type: 'api_key', in: 'header', name: 'Authorization', env }]];
}
