import { tempProject } from '../../../test-support/project.js';

const file = (more: string) => `import { appendFileSync } from 'node:fs';
export default { description: 'A module', inputSchema: { type: 'object' }, outputSchema: { type: 'object' },
  execute: (inputs) => { appendFileSync('runs', 'x'); return inputs; }, ${more} };`;

/** A project whose modules leave an `x` in the file `runs` each time they run. */
export function storedProject(config = '') {
  return tempProject({
    'apcore.yaml': `version: "1.0"\nproject:\n  name: shop\n${config}`,
    runs: '',
    'extensions/order/get.mjs': file('annotations: { readonly: true }'),
    'extensions/order/place.mjs': file("inputSchema: { type: 'object', properties: { n: { type: 'integer' } } }"),
    'extensions/order/refund.mjs': file(`annotations: { requiresApproval: true },
      preview: () => ({ changes: [{ action: 'refund', target: 'order 7', summary: 'Pay it back' }] })`),
    'extensions/order/pin.mjs': file(`execute: () => ({ pin: 'four-seven' }),
      outputSchema: { type: 'object', properties: { pin: { type: 'string', 'x-sensitive': true } } }`),
    'extensions/order/bad.mjs': file("execute() { throw new Error('Out of stock'); }"),
    'extensions/order/slow.mjs': file(`async execute({ ms }) {
      console.error('slow began');
      await new Promise((resolve) => setTimeout(resolve, ms));
      return {};
    }`),
  });
}
