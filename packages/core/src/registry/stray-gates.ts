import { nearest } from '../base/text/nearest.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import { FunctionModule } from '../model/module/function-module.js';
import type { Annotations } from '../model/module/types.js';

type Gate = 'requiresApproval' | 'destructive';

/** The marks that gate a module, under our names and those of other frameworks. */
const NAMES: Record<string, Gate> = {
  requiresApproval: 'requiresApproval',
  needsApproval: 'requiresApproval',
  approvalRequired: 'requiresApproval',
  requiresConfirmation: 'requiresApproval',
  destructive: 'destructive',
  destructiveHint: 'destructive',
};

const YES: unknown[] = [true, 'true', 'yes', 'required'];

/** Keys that look like a limit on a module and that nothing reads, each with what to write instead. */
const UNREAD: [key: RegExp, instead: string][] = [
  [/^timeout(Ms)?$/, 'Write resources: { timeout }.'],
  [
    /^(acl|roles|scopes|permissions|allowed_?(callers|roles)|requires?_?(auth|roles?|scopes?)|admin_?only|restricted|private|internal)$/i,
    'Write an ACL rule.',
  ],
  [
    /^(dangerous|confirm|(requires?|needs?)_?(confirm|review|human)|human_?in_?the_?loop)$/i,
    'Write annotations: { requiresApproval: true }.',
  ],
  [/^(rate_?limit|quota|max_?calls)$/i, 'Write a budget in policy.yaml.'],
];

function unreadKeys(holder: object, place = ''): string[] {
  return Object.keys(holder).flatMap((key) => {
    const instead = UNREAD.find(([pattern]) => pattern.test(key))?.[1];
    return instead ? `${place}${key} is not enforced. ${instead}` : [];
  });
}

/** A class may keep state under any name, so only a plain object and a function's options are looked at. */
const isPlain = (module: object) =>
  Object.getPrototypeOf(module) === Object.prototype || module instanceof FunctionModule;

/** What a module says about gates anywhere but in the right place. */
export interface StrayGates {
  marks: Partial<Record<Gate, true>>;
  warnings: string[];
}

/**
 * Finds gates that are misspelt, or set outside `annotations`. Each counts, because doubt never grants. The metadata
 * is where `registry.register` takes annotations, so those need no warning.
 */
export function strayGates(module: object, { extra }: Annotations, metadata: JsonObject): StrayGates {
  const warnings = [...(isPlain(module) ? unreadKeys(module) : []), ...unreadKeys(extra, 'annotations.')];
  const found: StrayGates = { marks: {}, warnings };
  const look = (holder: unknown, place?: string) => {
    if (!isRecord(holder)) return;
    for (const key of Object.keys(holder)) {
      if (!/^(req|need|appr|dest)/i.test(key)) continue;
      const gate = key === 'approval' ? 'requiresApproval' : NAMES[nearest(key, Object.keys(NAMES)) ?? ''];
      if (!gate || !(typeof holder[key] === 'function' ? key === 'needsApproval' : YES.includes(holder[key]))) continue;
      found.marks[gate] = true;
      if (place !== undefined) found.warnings.push(`${place}${key} is taken as annotations.${gate}. Write it there.`);
    }
  };
  look(module, '');
  look(Reflect.get(module, 'annotation'), 'annotation.');
  look(extra, 'annotations.');
  look(metadata);
  look(metadata.annotations);
  return found;
}
