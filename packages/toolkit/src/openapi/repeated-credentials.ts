import type { Credential } from '../http/settings.js';
import { asList, asRecord, type JsonRecord } from '../json/records.js';
import type { Findings } from './findings.js';
import { type Route, readOperation } from './operations.js';
import { dereference, type Lookup } from './references.js';
import { formsOf, namesIn } from './schema-parts.js';

/** A parameter, or a field of a body. */
export interface Input {
  name: string;
  /** The place of a parameter, or `form` or `json` for a field. */
  in: string;
  required: boolean;
  description?: string;
}

const TOKEN = /^x?(access|o?auth|api|bearer)?token$/;
const KEY = /^x?apikey$/;
const SAYS_SIGN_IN = /\b(auth(entication|orization)?|bearer)[ -](token|key)\b|\b(to|for) authenticat/i;
const SAYS_SECRET = /^\W*((the|an?|your|valid)\s+)*((oauth\s?2?(\.0)?|access|api|bot|user)[ -])+(token|key)\b/i;
/** Routes whose `token` is what they act on, and not who is asking. */
const ABOUT_TOKENS =
  /token|introspect|revoke|verif|confirm|validat|activat|reset|recover|invit|accept|subscri|device|push|redeem|callback|hook|integration/i;
/** An API that repeats its credential does so throughout. A rare `token` is some other service's, to be stored. */
const MIN_SHARE_OF_OPERATIONS = 0.1;

const squeezed = (name: unknown) => String(name).toLowerCase().replace(/[-_]/g, '');

function readsAsCredential({ in: place, required, description }: Input, path: string): boolean {
  if (SAYS_SIGN_IN.test(description ?? '')) return true;
  if (place === 'json' || (place !== 'header' && ABOUT_TOKENS.test(path))) return false;
  return description === undefined ? required || place === 'header' : SAYS_SECRET.test(description);
}

function matchIn(set: Credential[], name: string): Credential | undefined {
  const namesake = set.find((credential) => squeezed(credential.name) === name);
  if (TOKEN.test(name))
    return namesake ?? set.find((each) => each.type === 'bearer' || /auth|token/i.test(each.name ?? ''));
  return KEY.test(name) ? (namesake ?? set.find((each) => /key/i.test(each.name ?? ''))) : undefined;
}

/** Finds the inputs that only repeat a security scheme, as Slack's `token` repeats its bearer token. */
export class RepeatedCredentials {
  private namesByOperation: string[][] | undefined;

  constructor(
    private readonly routes: Route[],
    private readonly sources: { document: JsonRecord; lookup: Lookup; findings: Findings },
  ) {}

  /** Whether the credentials fill an input. If it is required, they gain an entry that sends it in its own place too. */
  take(input: Input, path: string, security: Credential[][]): boolean {
    const name = squeezed(input.name);
    const repeated = security.map((set) => matchIn(set, name));
    if (!repeated.some(Boolean) || !readsAsCredential(input, path)) return false;
    if (input.in !== 'header' && !this.isCommon(name)) return false;
    this.sources.findings.add(
      `\`${input.name}\` repeats the security scheme, so it comes from the credential and is no argument`,
    );
    const place = input.in === 'json' || input.in === 'form' ? 'body' : (input.in as Credential['in']);
    for (const [index, credential] of repeated.entries()) {
      if (!credential || !input.required) continue;
      const { scheme, env } = credential;
      security[index]?.push({ scheme, type: 'api_key', in: place, name: input.name, env });
    }
    return true;
  }

  private isCommon(name: string): boolean {
    this.namesByOperation ??= this.routes.map((route) => this.inputNames(route).map(squeezed));
    const count = this.namesByOperation.filter((names) => names.includes(name)).length;
    return count >= this.routes.length * MIN_SHARE_OF_OPERATIONS;
  }

  private inputNames(route: Route): unknown[] {
    const { document, lookup } = this.sources;
    try {
      const { parameters, requestBody } = readOperation(route, document, lookup);
      const media = Object.values(asRecord(dereference(requestBody, lookup).content));
      const fields = media.flatMap((each) => namesIn(formsOf(asRecord(each).schema, lookup)));
      return [...asList(parameters).map((parameter) => asRecord(parameter).name), ...fields];
    } catch {
      // The scan reports a broken operation when it comes to it.
      return [];
    }
  }
}
