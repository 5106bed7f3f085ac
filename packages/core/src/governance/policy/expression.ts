import type { ASTNode, ParseResult } from '@marcbachmann/cel-js';
import { messageOf } from '../../base/errors/module-error.js';
import { didYouMean } from '../../base/text/nearest.js';
import { isRecord } from '../../base/values/record.js';
import { BOUNDED_MATCHES, environmentOf, SCOPES, type Scope } from './environment.js';
import { checkPattern, Unanswerable } from './functions.js';
import { nodesOf, textOf, type Usage, usageOf } from './reads.js';

/** What the library's errors have. Their messages can quote values, so only these parts reach a caller. */
interface CelFault {
  code?: string;
  summary?: string;
  node?: { op?: string; args?: unknown; start: number; end: number };
}

const FAULT_WORDS: Record<string, string> = {
  no_such_key: 'is missing',
  no_such_overload: 'is applied to a value of the wrong type',
  no_matching_overload: 'is applied to a value of the wrong type',
};

/** A mapping as a `Map`, since the library takes a key named `constructor` for the object's class. */
function withMaps(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withMaps);
  if (!isRecord(value) || value instanceof Date || Symbol.iterator in value) return value;
  if (typeof value.toJSON === 'function') return withMaps(value.toJSON());
  return new Map(Object.entries(value).map(([key, item]) => [key, withMaps(item)]));
}

function boundPatterns(nodes: ASTNode[]): void {
  for (const node of nodes) {
    if ((node.op !== 'rcall' && node.op !== 'call') || node.args[0] !== 'matches') continue;
    if (node.op === 'rcall') node.args[0] = BOUNDED_MATCHES;
    const pattern = textOf((node.op === 'rcall' ? node.args[2] : node.args[1]).at(-1));
    if (pattern !== undefined) checkPattern(pattern);
  }
}

/** One compiled CEL expression. Its errors are `Unanswerable`, and never hold a value that it was given. */
export class Expression {
  /** The CEL type of the result, which is `dyn` if it depends on the call. */
  readonly type: string;
  readonly usage: Usage;
  private readonly run: ParseResult;

  constructor(
    readonly source: string,
    private readonly scope: Scope,
  ) {
    const environment = environmentOf(scope);
    try {
      this.run = environment.parse(source);
      boundPatterns(nodesOf(this.run.ast));
      const { error, type = 'dyn' } = this.run.check();
      if (error) throw error;
      this.type = type;
      this.usage = usageOf(this.run.ast);
    } catch (error) {
      const { code, node, summary = messageOf(error) } = error as CelFault;
      const known = Object.keys(SCOPES[scope]);
      const hint = didYouMean(String(node?.args), known) || ` It can use ${known.join(', ')}.`;
      const reason = summary.replace(BOUNDED_MATCHES, 'matches');
      throw new Unanswerable(`${reason}.${code === 'unknown_variable' ? hint : ''}`);
    }
  }

  uses(variable: string): boolean {
    return this.usage.reads.some(([name]) => name === variable);
  }

  /** Whether this label could change the result. */
  looksFor(label: string): boolean {
    const { reads, labels } = this.usage;
    return labels.includes(label) || reads.filter(([name]) => name === 'seen').length > labels.length;
  }

  evaluate(variables: object): unknown {
    try {
      return this.run(variables);
    } catch (error) {
      if (error instanceof TypeError || (error as CelFault).code === 'unsupported_type') return this.retry(variables);
      throw this.refusal(error);
    }
  }

  /** The result of a condition. */
  test(variables: object): boolean {
    const result = this.evaluate(variables);
    if (typeof result !== 'boolean') throw new Unanswerable('the result is not true or false');
    return result;
  }

  private retry(variables: object): unknown {
    try {
      const names = Object.keys(SCOPES[this.scope]);
      return this.run(Object.fromEntries(names.map((name) => [name, withMaps(Reflect.get(variables, name))])));
    } catch (error) {
      throw this.refusal(error);
    }
  }

  private refusal(error: unknown): Unanswerable {
    if (error instanceof Unanswerable) return error;
    const { code = '', node } = error as CelFault;
    const part = node ? this.source.slice(node.start, node.end) : this.source;
    return new Unanswerable(
      `\`${part}\` ${FAULT_WORDS[code] ?? `failed (${code.replaceAll('_', ' ') || 'bad value'})`}`,
    );
  }
}
