import { fail, messageOf } from '../../base/errors/module-error.js';
import { checkShape, type Fault, faultError, pathText } from '../../base/files/shape.js';
import { readTextFile } from '../../base/files/text.js';
import { type Path, valueAt } from '../../base/files/tree.js';
import { readYamlFile, type YamlDocument } from '../../base/files/yaml.js';
import { didYouMean } from '../../base/text/nearest.js';
import { toUnits } from '../../base/values/decimal.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { createIdentity, type Identity } from '../../model/context/identity.js';
import type { Budget, Clause, PolicyDefinition, PolicyTest, Rule } from './definition.js';
import type { Scope } from './environment.js';
import { Expression } from './expression.js';
import { policyFileSchema } from './format.js';
import { Unanswerable } from './functions.js';

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };
const SPAN_PART = /(\d+(?:\.\d+)?) ?(ms|[smhdw]) ?/g;
const MAX_SPAN_MS = 3660 * 86_400_000;
/** YAML takes a leading `!` for a tag, and drops a lone one without a word. */
const UNQUOTED_NOT = /^[ -]*(?:\{.*[ ,{])?(?:when|approver):\s+!/m;

/** The CEL types that each kind of result may have, besides `dyn`. */
const RESULTS = {
  'true or false': /^bool$/,
  'a number': /^(int|double)$/,
  'a text or a number': /^(string|int|double|bool|list.*)$/,
};

/** Compiles a file whose shape is right, and collects what else is wrong with it. */
class Reader {
  readonly faults: Fault[] = [];
  private readonly names = new Set<string>();

  constructor(private readonly document: YamlDocument) {}

  definition(path: string): PolicyDefinition {
    const version = this.at(['version']) ?? 1;
    if (!/^1(\.0)*$/.test(String(version))) this.fault(['version'], `is ${version}, and this release reads version 1.`);
    const labels = Object.keys(this.at<JsonObject>(['labels']) ?? {}).map((name) => ({
      name,
      modules: this.patterns(['labels', name]),
    }));
    const clauses = [...this.each('rules', (at) => this.rule(at)), ...this.each('budgets', (at) => this.budget(at))];
    return {
      path,
      where: this.document.where,
      tenant: this.expression(['tenant'], 'tenant', 'a text or a number'),
      labels,
      seenWindowMs: this.span(['seen_window']),
      clauses,
      tests: this.each('tests', (at) => this.test(at, clauses)),
    };
  }

  private rule(at: Path): Rule {
    const { name, effect, message, enforce } = this.at(at) as Rule;
    if (this.names.has(name)) this.fault([...at, 'name'], `is "${name}", which another rule or budget already has.`);
    this.names.add(name);
    const approver = this.expression([...at, 'approver'], 'approver', 'true or false');
    if (approver && effect !== 'require_approval')
      this.fault([...at, 'approver'], 'has no meaning unless the effect is require_approval.');
    return {
      kind: 'rule',
      name,
      where: (key) => this.document.where(key ? [...at, key] : at),
      modules: this.patterns([...at, 'modules']),
      when: this.expression([...at, 'when'], 'call', 'true or false'),
      effect: effect ?? 'deny',
      message: message?.trim() || undefined,
      approver,
      enforce: enforce !== false,
    };
  }

  private budget(at: Path): Budget {
    const { limit, window } = this.at(at) as { limit: number; window: string };
    return {
      ...this.rule(at),
      kind: 'budget',
      amount: this.expression([...at, 'amount'], 'call', 'a number') ?? new Expression('1', 'call'),
      per: this.expression([...at, 'per'], 'call', 'a text or a number') ?? new Expression('identity.id', 'call'),
      limit: toUnits(limit),
      window,
      windowMs: this.span([...at, 'window']),
    };
  }

  private test(at: Path, clauses: Clause[]): PolicyTest {
    const given = this.at(at) as Omit<PolicyTest, 'now'> & { now?: string };
    const { identity: who, spent } = given;
    const budgets = clauses.filter(({ kind }) => kind === 'budget').map(({ name }) => name);
    for (const [name, amount] of Object.entries(spent ?? {})) {
      if (!budgets.includes(name)) this.fault([...at, 'spent', name], `names no budget.${didYouMean(name, budgets)}`);
      checkShape(amount, { type: 'number', minimum: 0, maximum: 1e30 }, [...at, 'spent', name], this.faults);
    }
    const now = given.now == null ? undefined : Date.parse(given.now);
    if (given.now != null && (Number.isNaN(now) || !/^\d{4}-\d\d-\d\d(T.*(Z|[+-]\d\d:\d\d))?$/.test(given.now)))
      this.fault([...at, 'now'], 'must be a time with its zone, such as 2026-01-31T09:00:00Z.');
    return {
      name: given.name ?? undefined,
      where: () => this.document.where(at),
      call: given.call,
      identity: who ? this.identity([...at, 'identity'], who) : null,
      inputs: given.inputs ?? {},
      caller: given.caller ?? null,
      surface: given.surface ?? 'code',
      seen: given.seen ?? [],
      spent: spent ?? {},
      now,
      expect: given.expect,
      rule: given.rule ?? undefined,
    };
  }

  private identity(at: Path, given: Identity): Identity | null {
    try {
      return createIdentity(String(given.id), given.type ?? 'user', given.roles ?? [], given.attrs ?? {}, given);
    } catch (error) {
      return this.fault(at, `cannot be used. ${messageOf(error)}`) ?? null;
    }
  }

  private expression(at: Path, scope: Scope, result: keyof typeof RESULTS): Expression | undefined {
    const source = this.at(at);
    if (source === undefined) return undefined;
    if (source === null || source === '') return this.fault(at, 'is empty. Write an expression, or remove the key.');
    try {
      const expression = new Expression(String(source).trim(), scope);
      if (expression.type === 'dyn' || RESULTS[result].test(expression.type)) return expression;
      return this.fault(at, `must give ${result}, but gives the type ${expression.type}.`);
    } catch (error) {
      if (!(error instanceof Unanswerable)) throw error;
      return this.fault(at, `is not a valid expression: ${messageOf(error)}`);
    }
  }

  private patterns(at: Path): string[] {
    const patterns = [this.at(at)].flat();
    if (patterns.length === 0) this.fault(at, 'is empty. List the modules, or write ["*"] for all.');
    for (const pattern of patterns) {
      if (typeof pattern === 'string' && /^[a-z0-9_*]+(\.[a-z0-9_*]+)*$/.test(pattern)) continue;
      this.fault(
        at,
        `holds ${JSON.stringify(pattern)}, which cannot match an ID. Write one such as "order.refund" or "order.*".`,
      );
    }
    return patterns.map(String);
  }

  private span(at: Path): number {
    const text = this.at<string>(at) ?? '1h';
    const parts = [...text.matchAll(SPAN_PART)];
    const ms = Math.ceil(parts.reduce((sum, [, count, unit = '']) => sum + Number(count) * (UNIT_MS[unit] ?? 0), 0));
    if (text.replace(SPAN_PART, '') !== '' || !(ms > 0 && ms <= MAX_SPAN_MS))
      this.fault(at, 'must be a length of time such as 90s, 15m, 24h or 7d, of at most ten years.');
    return ms;
  }

  private each<T>(key: string, read: (at: Path) => T): T[] {
    return (this.at<unknown[]>([key]) ?? []).map((_, index) => read([key, index]));
  }

  private at<T>(path: Path): T | null | undefined {
    return valueAt(this.document.data, path) as T | null | undefined;
  }

  private fault(path: Path, problem: string): undefined {
    this.faults.push({ path: [...path], message: `\`${pathText(path)}\` ${problem}` });
  }
}

/** Reads a policy file. Every fault is thrown as `CONFIG_INVALID`, with its line. */
export function readPolicyFile(path: string): PolicyDefinition {
  const text = readTextFile(path);
  const negation = UNQUOTED_NOT.exec(text);
  if (negation) {
    const line = text.slice(0, negation.index + negation[0].length).split('\n').length;
    const message = `${path}:${line}: an expression that starts with \`!\` needs quotes around it.`;
    throw fail('CONFIG_INVALID', message, { details: { file: path, line } });
  }
  const document = readYamlFile(path, 'CONFIG_INVALID');
  const reader = new Reader(document);
  checkShape(document.data, policyFileSchema(), [], reader.faults);
  const definition = reader.faults.length === 0 && isRecord(document.data) && reader.definition(path);
  if (!definition || reader.faults.length > 0) throw faultError('CONFIG_INVALID', document, path, reader.faults);
  return definition;
}
