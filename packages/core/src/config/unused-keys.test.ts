import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { Config } from './config.js';

function load(text) {
  const dir = tempProject({ 'apcore.yaml': text });
  return Config.forProject(dir, join(dir, 'apcore.yaml'));
}

afterEach(() => vi.unstubAllEnvs());

it.each([
  ['approval.separate_approver: true', ':1: ', 'To set `approval.separate_approver`'],
  ['approval.seperate_approver: true', ':1: ', 'To set `approval.separate_approver`'],
  ['approval:\n  policy.gate_destructive: true', ':2: ', 'To set `approval.policy.gate_destructive`'],
  ['approval:\nseparate_approver: true', ':2: ', 'Did you mean `approval.separate_approver`?'],
  ['separateApprover: true', ':1: ', '`approval.separate_approver`'],
  ['approval:\n  gate_destructive: true', ':2: ', '`approval.policy.gate_destructive`'],
  ['security:\n  separate_approver: true', ':1: ', '`approval.separate_approver`'],
  ['store: {uri: "postgres://db/shop"}', '`store.uri`', 'Did you mean "url"?'],
  ['http:\njwt: {secret: s}', ':2: ', '`http.jwt`'],
  ['auth:\n  api_keys: []', '`auth`', '`http.api_keys`'],
  ['acl:\n  rules: []', '`acl.rules`', 'acl/global_acl.yaml'],
  ['upstreams: [billing]', ':1: ', '`upstreams` must be a mapping'],
  ['upstreams: {billing: "db.test"}', ':1: ', '`upstreams.billing` must be a mapping'],
  ['audit: true', ':1: ', '`audit` must be a mapping'],
  ['rules: []', '`rules`', 'policy.yaml'],
  ['logging: {levl: debug}', '`logging.levl`', '"level"'],
  ['toolkit: {program: {}}', '`toolkit.program`', '"programs"'],
  ['mcp: {state_key: "$STATE_KEY"}', 'not expanded', 'APCORE_MCP_STATE_KEY'],
])('names the key that was meant by %j', (text, place, advice) => {
  const { warnings } = load(text);
  expect(warnings).toEqual([expect.stringContaining(advice)]);
  expect(warnings[0]).toContain(place);
});

it("leaves a program's own section alone, and lists it as not read", () => {
  const config = load('shop: {enabled: true, url: "$SHOP_URL", root: ./x}\nproject: {name: a, version: 2}');
  expect(config.warnings).toEqual([]);
  expect(config.notes).toEqual([expect.stringMatching(/:1: apcore does not read the section `shop`/)]);
});

// biome-ignore-start lint/suspicious/noTemplateCurlyInString: these are what users write in YAML
it.each(['${DATABASE_URL}', '$DATABASE_URL', '%DATABASE_URL%', 'postgres://app:${PASSWORD}@db/shop'])(
  'refuses the store URL %s, unless the environment replaces it',
  (url) => {
    const text = `store:\n  url: "${url}"`;
    expect(() => load(text)).toThrow(/apcore.yaml:2: `store.url` refers to a variable.*APCORE_STORE_URL/);
    vi.stubEnv('APCORE_STORE_URL', ':memory:');
    expect(load(text).warnings).toEqual([]);
  },
);
// biome-ignore-end lint/suspicious/noTemplateCurlyInString: see above

it('names a misspelt variable, and no other', () => {
  vi.stubEnv('APCORE_APPROVAL_SEPERATE_APPROVER', 'true');
  vi.stubEnv('APCORE_STORE_URI', 'x');
  vi.stubEnv('APCORE_STORE_KEY', 'x');
  vi.stubEnv('APCORE_JWT_SECRET', 'x');
  expect(load('').warnings).toEqual(
    [
      'APCORE_STORE_URI is not a setting. Did you mean "APCORE_STORE_URL"?',
      'APCORE_APPROVAL_SEPERATE_APPROVER is not a setting. Did you mean "APCORE_APPROVAL_SEPARATE_APPROVER"?',
    ].sort(),
  );
});
