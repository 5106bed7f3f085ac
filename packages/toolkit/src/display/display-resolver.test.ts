import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { needs, sharedData } from '../../../../test-support/extras.js';
import { tempProject } from '../../../../test-support/project.js';
import { DisplayResolver } from './display-resolver.js';

const fixture = sharedData('apcore-fixtures', 'display_resolve.json');

needs('the shared apcore fixtures', fixture)('display_resolve.json', () => {
  it.each(JSON.parse(readFileSync(fixture, 'utf8')).test_cases)('$id', ({ input, expected }) => {
    const modules = (input.scanned_modules ?? [input.scanned_module]).map((module) => ({
      ...module,
      moduleId: module.module_id,
    }));
    const resolve = () => new DisplayResolver().resolve(modules, { bindingData: input.binding_map });
    if (expected.error) return expect(resolve).toThrow(expect.objectContaining({ code: expected.error }));
    const resolved = resolve();
    expect(resolved.map((module) => module.metadata.display)).toMatchObject(
      (expected.results ?? [expected]).map((result) => result.display),
    );
    expect(resolved[0].warnings).toHaveLength(expected.warning ? 1 : 0);
  });
});

it("lays a folder's overlays over its bindings, on copies", () => {
  const bindingPath = tempProject({
    'a.binding.yaml': 'bindings: [{module_id: pay, description: Overlaid, display: {cli: {alias: charge}}}]',
    'b.binding.yaml': 'bindings: [{module_id: pay, target: "x:y", description: Bound}]',
  });
  const module = { moduleId: 'pay', description: 'Scanned' };
  const [resolved] = new DisplayResolver().resolve([module], { bindingPath });
  expect(resolved.metadata.display).toMatchObject({
    cli: { alias: 'charge', description: 'Overlaid' },
    a2a: { alias: 'pay' },
  });
  expect(module).not.toHaveProperty('metadata');
});
