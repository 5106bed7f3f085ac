import { expect, it } from 'vitest';
import { onBothEngines } from '../../../test/schema/engines.js';

const CASES = {
  'date-time': [
    ['2030-01-31T09:30:00.5+01:00', '1998-12-31t23:59:60z'],
    ['2030-01-31 09:30:00Z', '2030-01-31T09:30:00', '2030-02-30T09:30:00Z'],
  ],
  date: [
    ['2028-02-29', '2000-02-29'],
    ['2100-02-29', '2030-13-01', '2030-1-1', '2030-01-01\n'],
  ],
  time: [
    ['09:30:00Z', '15:59:60-08:00'],
    ['09:30:00', '24:00:00Z', '22:59:60Z'],
  ],
  duration: [
    ['P1Y2M3DT4H5M6S', 'P2W', 'PT0S'],
    ['P', 'P1DT', 'P1Y2W', 'PT1D'],
  ],
  email: [
    ['a.b+c@example.com', '"a b"@example.com', 'a@[IPv6:::1]'],
    ['a..b@example.com', 'a@', '@example.com', 'é@example.com'],
  ],
  'idn-email': [['é@bücher.example'], ['é']],
  hostname: [
    ['a-1.example.com', 'localhost'],
    ['-a.example', 'a_b.example', 'a..b', 'a'.repeat(64), ''],
  ],
  'idn-hostname': [
    ['bücher.example', 'a.1'],
    ['-ü.example', 'a b', 'a/b', ''],
  ],
  ipv4: [['192.0.2.1'], ['192.0.2.256', '192.0.02.1', '192.0.2']],
  ipv6: [
    ['::', '2001:db8::1', '::ffff:192.0.2.1', '1:2:3:4:5:6:7:8'],
    ['1::2::3', ':1', '1:2:3:4:5:6:7', '::1%eth0', '192.0.2.1'],
  ],
  uri: [
    ['https://u:p@[2001:db8::1]:80/a%20b?c=d#e', 'urn:isbn:1'],
    ['/a', 'https://example.com/a b', 'https://example.com/%zz', 'https://example.com/é'],
  ],
  'uri-reference': [
    ['/a?b#c', '', '//example.com'],
    ['\\a', '#a#b'],
  ],
  iri: [['https://bücher.example/é'], ['/é']],
  'iri-reference': [['/é'], ['\\é']],
  'uri-template': [['/users/{id}{?a,b*,c:3}'], ['/users/{id', '{}']],
  uuid: [['123E4567-e89b-42d3-a456-426614174000'], ['123e4567e89b42d3a456426614174000']],
  'json-pointer': [
    ['', '/a~1b/0'],
    ['a', '/~2'],
  ],
  'relative-json-pointer': [
    ['0#', '1/a'],
    ['01', '/a', ''],
  ],
  regex: [['^a+$'], ['(']],
};

onBothEngines((SchemaValidator) => {
  const asserting = new SchemaValidator({ assertFormats: true });

  it.each(Object.entries(CASES))('asserts %s only when asked to', (format, [good, bad]) => {
    expect([...good, ...bad, 7].filter((value) => asserting.validate(value, { format }).valid)).toEqual([...good, 7]);
    expect(new SchemaValidator().validate(bad[0], { format }).valid).toBe(true);
  });

  it('passes an unknown format', () => {
    expect(asserting.validate('a', { format: 'postcode' }).valid).toBe(true);
  });
});
