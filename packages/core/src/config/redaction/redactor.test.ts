import { describe, expect, it } from 'vitest';
import { ContextLogger } from '../../model/context/logger.js';
import { Redactor } from './redactor.js';

const X = '***REDACTED***';
const secret = { 'x-sensitive': true };

describe('redaction', () => {
  it('follows the schema through items, references and every branch', () => {
    const schema = {
      $defs: { node: { properties: { pin: secret, next: { $ref: '#/$defs/node' } } }, text: { type: 'string' } },
      properties: {
        list: { items: { $ref: '#/$defs/node' } },
        beside: { $ref: '#/$defs/text', ...secret },
        none: secret,
        pair: { prefixItems: [{}, secret] },
      },
      oneOf: [{}, { properties: { iban: secret } }],
    };
    const value = {
      list: [{ pin: 1, next: { pin: 2, ok: 3 } }],
      beside: 'a',
      none: null,
      iban: 'b',
      pair: [1, 2],
      pin: 4,
    };
    const before = structuredClone(value);
    expect(new Redactor().redact(value, schema)).toEqual({
      list: [{ pin: X, next: { pin: X, ok: 3 } }],
      beside: X,
      none: null,
      iban: X,
      pair: [1, X],
      pin: 4,
    });
    expect(value).toEqual(before);
  });

  it('matches names in any spelling, and spares the identifiers of a call', () => {
    const value = { 'X-Api-Key': 1, userPassword: 2, _secret_a: 3, name: 4, trace_id: 'sk-1', note: 'a SK-9 b' };
    expect(new Redactor({ regexPatterns: ['sk-\\d'] }).redact(value)).toEqual({
      ...value,
      'X-Api-Key': X,
      userPassword: X,
      _secret_a: X,
      note: X,
    });
    expect(new Redactor({ sensitiveKeys: ['na?e'], replacement: '-' }).redact(value)).toEqual({ ...value, name: '-' });
  });

  it('shows a remote caller all but the marked fields', () => {
    expect(new Redactor().redactMarked({ author: 'a', pin: 1 }, { properties: { pin: secret } })).toEqual({
      author: 'a',
      pin: X,
    });
  });

  it('gives JSON for cycles, big integers and getters that throw', () => {
    const value = {
      big: 1n,
      bad: {
        get x() {
          throw new Error('no');
        },
      },
    };
    value.self = value;
    expect(new Redactor().redact(value)).toEqual({ big: '1', bad: '[unreadable]', self: '[too deep]' });
  });

  it('applies to log lines, which stay one line each', () => {
    const lines = [];
    const output = { write: (line) => lines.push(line) };
    new ContextLogger({ output }).info('hello', { token: 'abc', level: 'forged', error: new Error('boom') });
    new ContextLogger({ output, level: 'WARN' }).info('dropped');
    new ContextLogger({ output, format: 'text' }).warn('a\nb\u001b[2J', { n: 1 });
    expect(JSON.parse(lines[0])).toMatchObject({
      level: 'info',
      message: 'hello',
      token: X,
      error: { message: 'boom' },
    });
    expect(lines.slice(1)).toEqual(['warn: a b [2J n=1\n']);
  });
});
