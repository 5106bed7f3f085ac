import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../../test-support/project.js';
import { AIEnhancer } from '../enhance/index.js';
import { readBindings, writeBindings } from './index.js';

const sure = (value) => ({ value, confidence: 0.9 });
const answers = {
  description: sure('Sends a mail.'),
  'annotations.destructive': sure(true),
  'annotations.idempotent': sure(true),
  'parameters.to': sure('The address.'),
};
const enhancer = new AIEnhancer({ provider: { chat: async () => JSON.stringify({ 'mail.send': answers }) } });
const scanned = (rest = {}) => ({
  moduleId: 'mail.send',
  description: 'Send mail',
  target: './code.js:run',
  inputSchema: { type: 'object', properties: { to: { type: 'string' } } },
  outputSchema: {},
  ...rest,
});

async function enhancedProject() {
  const projectDir = tempProject();
  const path = join(projectDir, 'bindings/mail.send.binding.yaml');
  const write = (modules) => writeBindings({ source: 'test:mail', modules }, { projectDir });
  await write(await enhancer.enhance([scanned()]));
  return { path, write, module: () => readBindings(path)[0] };
}

it('a rescan without a model changes nothing', async () => {
  const { write, module } = await enhancedProject();
  const report = await write([scanned()]);
  expect(report.modules).toMatchObject([{ action: 'unchanged', warnings: [] }]);
  expect(report.acl.text).toContain('Destructive');
  expect(module()).toMatchObject({ description: 'Sends a mail.', annotations: { destructive: true } });
});

it("the source's own words replace the model's, and the rest stays", async () => {
  const { write, module } = await enhancedProject();
  const inputSchema = { type: 'object', properties: { to: { type: 'array' }, cc: {} } };
  await write([scanned({ description: 'Delivers a letter.', annotations: { idempotent: false }, inputSchema })]);
  expect(module()).toMatchObject({
    description: 'Delivers a letter.',
    annotations: { destructive: true },
    inputSchema: { properties: { to: { type: 'array', description: 'The address.' }, cc: {} } },
  });
  expect(module().metadata['x-ai-confidence']).not.toHaveProperty('description');
});

it("the user's edit of an enhancement outlasts rescans with and without a model", async () => {
  const { path, write, module } = await enhancedProject();
  writeFileSync(path, readFileSync(path, 'utf8').replace('Sends a mail.', 'Mine.'));
  await write([scanned()]);
  await write(await enhancer.enhance([scanned()]));
  expect(module()).toMatchObject({ description: 'Mine.', annotations: { destructive: true } });
});
