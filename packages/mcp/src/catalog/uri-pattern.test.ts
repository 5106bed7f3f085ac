import { expect, test } from 'vitest';
import { UriPattern } from './uri-pattern.js';

test.each([
  ['orders://{id}', 'orders://a%2Fb', { id: 'a/b' }],
  ['orders://{id}', 'orders://a/b', undefined],
  ['orders://{id}', 'orders://', undefined],
  ['orders://{id}', 'orders://7?x=1', undefined],
  ['orders://{id}', 'other://7', undefined],
  ['orders://{id}', 'orders://%ZZ', undefined],
  ['orders://{ids*}', 'orders://1,2', { ids: ['1', '2'] }],
  ['files://{name}{.type}', 'files://a.b.c', { name: 'a.b', type: 'c' }],
  ['repo://{owner}/{+path}/meta', 'repo://me/a/meta/b/meta', { owner: 'me', path: 'a/meta/b' }],
  ['repo://all{/page}{#part}', 'repo://all/2#top', { page: '2', part: 'top' }],
  ['find://{kind}{?q,page}', 'find://orders?page=2&kind=x&q=a+b', { kind: 'orders', page: '2', q: 'a b' }],
  ['find://all{?q}', 'find://all', {}],
  ['logs://{a}-{b}-{c}-{d}-{e}', `logs://${'-'.repeat(8000)}/`, undefined],
])('%s reads a URI (case %#)', (template, uri, expected) => {
  expect(UriPattern.of(template).match(uri)).toEqual(expected);
});

test.each(['x://{a', 'x://a}', 'x://{}', 'x://{a,b}', 'x://{?a}/b', 'x://{a:3}'])('%s is not taken', (template) => {
  expect(UriPattern.of(template)).toBeUndefined();
});
