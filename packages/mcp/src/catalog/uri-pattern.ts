import type { JsonObject } from '@apcore/core';

type Part = string | { name: string; reserved: boolean; list: boolean };

const EXPRESSION = /^([+#./]?)([\w.]+)(\*?)$/;
const MAX_URI_LENGTH = 8192;

/**
 * Reads the variables of a URI template out of a URI. It takes `{x}`, `{x*}`, `{+x}`, `{#x}`, `{.x}`, `{/x}` and a
 * final `{?a,b}`. The SDK's matcher wants every query variable in order, leaves values encoded, and backtracks for
 * seconds on a long URI; this one takes linear time.
 */
export class UriPattern {
  readonly #parts: Part[] = [];
  readonly #query: string[] | undefined;

  /** Undefined for a template of a form that it does not take. */
  static of(template: string): UriPattern | undefined {
    const [, path = template, query] = /^(.*)\{\?([\w.,]+)\}$/.exec(template) ?? [];
    const pattern = new UriPattern(query?.split(','));
    for (const [at, piece] of path.split(/\{([^{}]*)\}/).entries()) {
      if (at % 2 === 0) {
        if (/[{}]/.test(piece)) return undefined;
        pattern.#parts.push(piece);
        continue;
      }
      const [, operator = '', name, star] = EXPRESSION.exec(piece) ?? [];
      if (name === undefined) return undefined;
      const reserved = operator === '+' || operator === '#';
      pattern.#parts.push(operator === '+' ? '' : operator, { name, reserved, list: star === '*' });
    }
    return pattern;
  }

  private constructor(query: string[] | undefined) {
    this.#query = query;
  }

  match(uri: string): JsonObject | undefined {
    if (uri.length > MAX_URI_LENGTH || !uri.startsWith(String(this.#parts[0]))) return undefined;
    const split = this.#query === undefined ? -1 : uri.indexOf('?');
    const query = [...new URLSearchParams(split === -1 ? '' : uri.slice(split))];
    try {
      const values = this.#valuesIn(split === -1 ? uri : uri.slice(0, split));
      return values && Object.fromEntries([...query.filter(([name]) => this.#query?.includes(name)), ...values]);
    } catch {
      // A broken percent escape.
      return undefined;
    }
  }

  #valuesIn(path: string): [string, unknown][] | undefined {
    const takes = (reserved: boolean, at: number): boolean =>
      at < path.length && (reserved || !'/?#'.includes(path.charAt(at)));
    // From the back: `fits[at]` says whether the parts seen so far match the path from `at` to its end.
    let fits = new Uint8Array(path.length + 1).fill(1, path.length);
    const steps = this.#parts.toReversed().map((part) => {
      const rest = fits;
      fits = new Uint8Array(path.length + 1);
      for (let at = path.length; at >= 0; at--) {
        const fit =
          typeof part === 'string'
            ? rest[at + part.length] && path.startsWith(part, at)
            : takes(part.reserved, at) && (rest[at + 1] || fits[at + 1]);
        fits[at] = fit ? 1 : 0;
      }
      return { part, rest };
    });
    if (!fits[0]) return undefined;

    const values: [string, unknown][] = [];
    let start = 0;
    for (const { part, rest } of steps.toReversed()) {
      if (typeof part === 'string') {
        start += part.length;
        continue;
      }
      let end = start;
      for (let at = start; takes(part.reserved, at); at++) if (rest[at + 1]) end = at + 1;
      const text = path.slice(start, end);
      values.push([part.name, part.list ? text.split(',').map(decodeURIComponent) : decodeURIComponent(text)]);
      start = end;
    }
    return values;
  }
}
