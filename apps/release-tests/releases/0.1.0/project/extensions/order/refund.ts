export default {
  description: 'Refund an amount',
  inputSchema: { type: 'object', properties: { amount: { type: 'number' } }, required: ['amount'] },
  outputSchema: { type: 'object' },
  annotations: { requiresApproval: true },
  execute: ({ amount }: { amount: number }) => ({ refunded: amount }),
};
