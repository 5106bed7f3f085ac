import { expect, it } from 'vitest';
import { fail, ModuleError } from '../../base/errors/module-error.js';
import { errorText, publicError } from './public-error.js';

const cause = new Error('password hunter2 refused by db-7');

it.each([
  ['a foreign exception', cause],
  ['a thrown string', 'hunter2'],
  ['a wrapped exception', fail('MODULE_EXECUTE_ERROR', 'Failed: hunter2', { cause })],
  ['a load error', fail('MODULE_LOAD_ERROR', '/srv/hunter2.ts:3')],
  ['a guard error', fail('CIRCULAR_CALL', 'a > hunter2 > a')],
  ['a denial', fail('ACL_DENIED', 'rule hunter2', { details: { rule: 'hunter2' }, suggestion: 'hunter2' })],
  ['a cause pasted into a message', ModuleError.of('DB_DOWN', `Lookup failed: ${cause.message}`, { cause })],
  [
    'details',
    ModuleError.of('ORDER_GONE', 'No such order.', { details: { sql: 'hunter2', public: { token: 'hunter2' } } }),
  ],
  [
    'bad output',
    fail('SCHEMA_VALIDATION_ERROR', '/hunter2', {
      details: { direction: 'output', errors: [{ path: '/hunter2', keyword: 'type', message: '' }] },
    }),
  ],
])('%s shows nothing private, and has the trace ID', (_name, error) => {
  const shown = publicError(error, 'trace-1');
  expect(JSON.stringify(shown)).not.toContain('hunter2');
  expect(shown.trace_id).toBe('trace-1');
});

it("keeps what a module's own error says to the caller", () => {
  const options = {
    aiGuidance: 'Search first.',
    suggestion: 'Check the ID.',
    retryable: false,
    details: { public: { status: 404 } },
  };
  expect(publicError(ModuleError.of('ORDER_GONE', 'No such order.', options))).toEqual({
    code: 'ORDER_GONE',
    message: 'No such order.',
    retryable: false,
    ai_guidance: 'Search first.',
    suggestion: 'Check the ID.',
    details: { status: 404 },
  });
});

it('keeps the ID of a held call', () => {
  const details = { approval_id: 'a1', expires_at: 'soon' };
  expect(publicError(fail('APPROVAL_PENDING', 'Held.', { details: { ...details, arguments: {} } })).details).toEqual(
    details,
  );
});

it('writes issues as lines, without the values', () => {
  const errors = [
    { path: '/pin', keyword: 'type', message: 'must be a number', actual: 'hunter2' },
    { path: '', keyword: 'required', message: 'needs "to"' },
  ];
  expect(errorText(publicError(fail('SCHEMA_VALIDATION_ERROR', 'Invalid input.', { details: { errors } })))).toBe(
    'Invalid input.\n- /pin: must be a number\n- (arguments): needs "to"\n\n{"code":"SCHEMA_VALIDATION_ERROR","retryable":false,"user_fixable":true}',
  );
});
