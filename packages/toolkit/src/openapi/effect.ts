import { asList, asRecord, asStrings, asText, type JsonRecord } from '../json/records.js';
import { toIdSegment } from '../scan/module-ids.js';
import type { Route } from './operations.js';
import { ACTS, DESTROYS, MAY_ACT, NOT_COMMANDS, READS, RECORDS, verbIn } from './verbs.js';

/** What a call does to the API's data, and why the scan thinks so. */
export interface Effect {
  /** `acts` is for a method that should only read, on an operation that seems to do more. */
  kind: 'reads' | 'acts' | 'writes';
  destructive: boolean;
  reason?: string;
}

/** An operation as far as its words go. */
interface Wording {
  operation: JsonRecord;
  /** The path's literal names, in order. A method in RPC style, such as `auth.revoke`, is two. */
  names: string[];
  /** Whether the path ends in such a method. */
  isRpc: boolean;
  /** The words of the summary and of the description, each from its verb on. */
  openings: string[][];
  saysReads: boolean;
}

type Sign = (wording: Wording) => { verb?: string; says: string } | undefined;

const EXTENSION =
  /\.(json|xml|ya?ml|csv|txt|html?|pdf|png|jpe?g|svg|ico|zip|gz|js|php|aspx?|atom|rss|ics|io|com|org)$/i;
/** What may stand before the verb, as in "This endpoint allows you to send". */
const PREAMBLE =
  /^\W*((use )?this \w+ (is used |can be used )?(to |will )?)?((allows?|enables?|lets) ([\w']+ ){0,6}?to )?/i;
const ARTICLE = /^(a|an|the|your|one|any|new)$/;

const wordsIn = (text: string) => toIdSegment(text).split('_');
const found = (verb: string | undefined, where: string) =>
  verb ? { verb, says: `its ${where} says "${verb}"` } : undefined;

function readsByName(name: string): boolean {
  const all = wordsIn(name);
  return READS.has(all[0] ?? '') || READS.has(all.at(-1) ?? '') || RECORDS.has(all.at(-1) ?? '');
}

/** The verb of a name such as `revoke`, `deleteUser`, `user_delete` or `sign-out`. */
function verbOfName(name: string, verbs: Set<string>): string | undefined {
  const all = wordsIn(name);
  return readsByName(name) ? undefined : [all.join(''), all[0], all.at(-1)].find((word) => verbs.has(word ?? ''));
}

const inPath: Sign = ({ names, saysReads }) => {
  const last = names.at(-1) ?? '';
  const sure = verbOfName(last, ACTS);
  if (sure || saysReads || readsByName(last)) return found(sure, 'path');
  return found(verbOfName(last, MAY_ACT) ?? names.find((name) => ACTS.has(name)), 'path');
};

/** A sentence that opens with a command counts, even with a verb that no list has. */
const inText: Sign = ({ openings, saysReads }) => {
  const verbs = openings.map(([first = '', second = '']) => {
    if (RECORDS.has(second)) return undefined;
    const sure = verbIn(first + second, ACTS) ?? verbIn(first, ACTS);
    // "Generates a report" beside "Get the report" only describes how it is read.
    if (saysReads) return sure && sure !== 'generate' ? sure : undefined;
    const isCommand =
      (ARTICLE.test(second) && !verbIn(first, NOT_COMMANDS)) ||
      (/s$/.test(first) && verbIn(first, MAY_ACT) && second !== 'of');
    return sure ?? (isCommand ? first : undefined);
  });
  return found(verbs.find(Boolean), 'description');
};

const inOperationId: Sign = ({ operation, saysReads }) => {
  const name = asText(operation.operationId)?.replace(/^.*[./:#]/, '');
  return name && !saysReads ? found(verbOfName(name, ACTS), 'operationId') : undefined;
};

const inParameter: Sign = ({ operation, saysReads }) => {
  for (const { name, in: place, schema } of asList(operation.parameters).map(asRecord)) {
    if (place !== 'query' || !/^(action|cmd|command|op|operation|method|do)$/i.test(String(name))) continue;
    const verbs = asStrings(asRecord(schema).enum).map(
      (value) => verbOfName(value, ACTS) ?? verbOfName(value, MAY_ACT),
    );
    const sign = found(verbs.find(Boolean), `parameter ${name}`);
    // In a search, such a parameter picks the records of that action.
    if (sign && !saysReads) return sign;
  }
  return undefined;
};

const opensConnection: Sign = ({ operation, saysReads }) =>
  operation['x-kubernetes-action'] === 'connect' || (!saysReads && '101' in asRecord(operation.responses))
    ? { says: 'it opens a two-way connection' }
    : undefined;

/** An API in RPC style picks HTTP methods freely, so there a GET is no evidence by itself. */
const unknownMethod: Sign = ({ names, isRpc, saysReads }) => {
  const last = names.at(-1) ?? '';
  return isRpc && !saysReads && !readsByName(last) && !/[^su]s$/.test(last)
    ? { says: `its path calls "${last}", and nothing says that this only reads` }
    : undefined;
};

function wordingOf(path: string, operation: JsonRecord): Wording {
  const literal = path
    .replace(/\{[^{}]*\}/g, '')
    .replace(/\/+$/, '')
    .replace(EXTENSION, '');
  const texts = [operation.summary, operation.description].flatMap((text) => asText(text)?.slice(0, 200) ?? []);
  const openings = texts.map((text) => wordsIn(text.replace(/<[^>]*>/g, '').replace(PREAMBLE, '')));
  return {
    operation,
    names: literal.split(/[/.:?&=#]/).filter((name) => /[a-z]/i.test(name)),
    isRpc: /([a-z]\.|:)[a-z]+$/i.test(literal),
    openings,
    // "Check out" and "check in" are not checks, and "find or create" is not a search.
    saysReads: openings.some(
      ([first = '', second = '', third = '']) =>
        verbIn(first, READS) &&
        !/^check(out|in)$/.test(first + second) &&
        !(/^(or|and)$/.test(second) && verbIn(third, ACTS)),
    ),
  };
}

const afterConjunction: Sign = ({ openings }) =>
  found(
    openings
      .map(([, second = '', third = '']) => (/^(or|and)$/.test(second) ? verbIn(third, ACTS) : undefined))
      .find(Boolean),
    'description',
  );

const SIGNS = [inPath, inText, afterConjunction, inOperationId, inParameter, opensConnection, unknownMethod];

/** The method decides, unless a method that should only read shows a sign of acting. Doubt means approval. */
export function effectOf({ method, path }: Route, operation: JsonRecord): Effect {
  if (!['GET', 'HEAD', 'OPTIONS'].includes(method)) return { kind: 'writes', destructive: method === 'DELETE' };
  const wording = wordingOf(path, operation);
  const sign = SIGNS.map((look) => look(wording)).find(Boolean);
  if (!sign)
    return { kind: 'reads', destructive: false, reason: `Its method is ${method}, and nothing in it names an action.` };
  return {
    kind: 'acts',
    destructive: DESTROYS.has(sign.verb ?? ''),
    reason: `Its method is ${method}, but ${sign.says}.`,
  };
}
