import { basename } from 'node:path';
import { expect, it } from 'vitest';
import { Expression } from './expression.js';
import { Variables } from './judge.js';

const evaluate = (source, inputs = {}) =>
  new Expression(source, 'call').evaluate(
    new Variables('a.b', inputs, null, null, 'code', Date.UTC(2026, 0, 31, 23, 30)),
  );

it.each([
  ['inputs.n * 2', 15],
  ['2 * inputs.n - 1', 14],
  ['inputs.n / 2 + size(inputs.items)', 5.75],
  ['inputs.n % 2 == 1.5 && inputs.n * 2.0 == 15', true],
  ['inputs.items[0].qty in [1, 3]', true],
  ['sum(inputs.items.map(i, i.price * i.qty))', 0.5],
  ['inputs.?note.orValue("none")', 'none'],
  ['now.getHours("Europe/Berlin") == 0 && identity == null && caller == "@external"', true],
  ['inputs.odd.constructor == "x" && inputs.odd.n > 0', true],
  ['inputs.items.exists(i, "Ab1".matches("(?i)^aB\\\\d$")) && !matches("ab", "^b")', true],
])('%s gives %j', (source, expected) => {
  const items = [
    { price: 0.1, qty: 3 },
    { price: 0.2, qty: 1 },
  ];
  expect(evaluate(source, { n: 7.5, items, odd: { constructor: 'x', n: 1 } })).toBe(expected);
});

it('matches in bounded time, inside a macro too', () => {
  const inputs = { texts: [`${'a'.repeat(50_000)}!`], pattern: '^(a+)+\\1$' };
  expect(evaluate('inputs.texts.exists(t, t.matches("^(a+)+$"))', inputs)).toBe(false);
  expect(() => evaluate('inputs.texts[0].matches(inputs.pattern)', inputs)).toThrow('too many steps');
});

it.each([
  ['pathInside(inputs.x, "/srv/data")', '/srv/data/a/../b', true],
  ['pathInside(inputs.x, "/srv/data/")', '/srv/data', true],
  ['pathInside(inputs.x, "/srv/data")', '/srv/data/../secret', false],
  ['pathInside(inputs.x, "/srv/data")', '/srv/database', false],
  ['pathInside(inputs.x, "docs")', 'docs/../../x', false],
  ['pathInside(inputs.x, "../docs")', 'a/../../docs/x', true],
  ['inDomain(inputs.x, "example.com")', '_sip.a-b.example.com', true],
  ['urlHost(inputs.x)', 'https://example.com@Evil.test.:8443/example.com', 'evil.test'],
  ['urlHost(inputs.x)', 'http://0x7f.1/', '127.0.0.1'],
  ['urlHost(inputs.x)', 'http://[::1]:80/', '[::1]'],
  ['emailDomain(inputs.x)', 'Ann Lee <ann+x@Bücher.example>', 'xn--bcher-kva.example'],
  ['inDomain(inputs.x, "example.com")', 'a.Example.com', true],
  ['inDomain(inputs.x, "example.com")', 'badexample.com', false],
])('%s of %s is %j', (source, x, expected) => expect(evaluate(source, { x })).toBe(expected));

it.each([
  ['pathInside(inputs.x, "/srv")', '/srv/a\0'],
  ['pathInside(inputs.x, ".")', '~/keys'],
  ['urlHost(inputs.x)', 'https://example.com\\@evil.test/'],
  ['urlHost(inputs.x)', 'example.com/a'],
  ['urlHost(inputs.x)', 'mongodb://evil.test,a.example.com/db'],
  ['inDomain("a.example.com", inputs.x)', '*.example.com'],
  ['inDomain("a.example.com", inputs.x)', '.example.com'],
  ['pathInside(inputs.x, "drafts")', `drafts/../../${basename(process.cwd())}/drafts/a`],
  ['pathInside(inputs.x, ".")', 'file:///etc/passwd'],
  ['pathInside("/home/ann/.ssh/key", inputs.x)', '~/.ssh'],
  ['emailDomain(inputs.x)', 'a@evil.test, b@example.com'],
  ['emailDomain(inputs.x)', 'a@evil.test <b@example.com>'],
  ['emailDomain(inputs.x)', 'b@example.com\nBcc: a@evil.test'],
  ['inputs[inputs.x]', 'private-key-name'],
  ['bool(inputs.x)', 'private-text'],
  ['inputs.x > 100', 'private-text'],
])('%s refuses %j without quoting it', (source, x) => {
  expect(() => evaluate(source, { x })).toThrow(expect.objectContaining({ message: expect.not.stringContaining(x) }));
});
