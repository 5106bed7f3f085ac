import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { needs, sharedData } from '../../../../test-support/extras.js';
import { normalizeId } from '../loading/discovery/ids.js';
import { readOverrides } from './environment.js';
import { negotiateVersion } from './version.js';

const folder = sharedData('apcore-fixtures');
const fixture = (name) => JSON.parse(readFileSync(`${folder}/${name}.json`, 'utf8'));

needs('the shared apcore fixtures', folder)("the standard's cases", () => {
  it('config_env', () => {
    const { namespaces, test_cases } = fixture('config_env');
    const global = namespaces.find(({ name }) => name === 'global');
    expect(test_cases).not.toHaveLength(0);
    for (const { id, env_var, env_value, env_style, expected_path, expected_value } of test_cases) {
      const declared = namespaces
        .filter((namespace) => namespace !== global)
        .map(({ name, env_prefix, max_depth }) => ({
          name,
          envPrefix: env_prefix,
          maxDepth: max_depth,
          envStyle: env_style,
        }));
      const [found] = readOverrides({ [env_var]: env_value }, declared, new Map(Object.entries(global.env_map)));
      expect([found?.path.join('.') ?? null, found?.value.toString() ?? null], id).toEqual([
        expected_path,
        expected_value,
      ]);
    }
  });

  it('version_negotiation', () => {
    const { test_cases } = fixture('version_negotiation');
    expect(test_cases).not.toHaveLength(0);
    for (const { id, declared, sdk, expected, expected_error } of test_cases) {
      const code = expected_error === 'PARSE_ERROR' ? 'VERSION_CONSTRAINT_INVALID' : expected_error;
      if (code) expect(() => negotiateVersion(declared, sdk), id).toThrow(expect.objectContaining({ code }));
      else expect(negotiateVersion(declared, sdk), id).toBe(expected);
    }
  });

  it('normalize_id', () => {
    const { test_cases } = fixture('normalize_id');
    expect(test_cases).not.toHaveLength(0);
    for (const { id, local_id, expected } of test_cases) expect(normalizeId(local_id), id).toBe(expected);
  });
});
