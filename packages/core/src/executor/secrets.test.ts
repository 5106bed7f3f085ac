import { describe, expect, it, vi } from 'vitest';
import { appWith, failure } from '../../test/modules.js';
import { Redactor } from '../config/redaction/redactor.js';
import { ACLDeniedError, APCore, Context, ContextLogger, ModuleError } from '../index.js';

const inputSchema = { type: 'object', properties: { pin: { 'x-sensitive': true } } };
const pin = 'hunter2';

describe('a secret among the inputs', () => {
  it.each([
    ['has a detail called direction', () => ModuleError.of('LIFT', `no ${pin}`, { details: { direction: 'up' } })],
    ['has the code of a check', () => new ACLDeniedError(`no ${pin}`)],
    ['is frozen', () => Object.freeze(ModuleError.of('LIFT', `no ${pin}`))],
  ])('is removed from an error that %s', async (_, make) => {
    const app = appWith({ lift: { inputSchema, execute: () => Promise.reject(make()) } });
    const error = await failure(app.call('lift', { pin }));
    expect([error.code, error.message]).toEqual([make().code, 'no ***REDACTED***']);
    expect(await app.executor.drain(0)).toBe(true);
  });

  it('is removed from details where it is a number', async () => {
    const execute = ({ pin }) => Promise.reject(ModuleError.of('PIN', 'Wrong.', { details: { given: pin, tries: 2 } }));
    const error = await failure(appWith({ lift: { inputSchema, execute } }).call('lift', { pin: 493817 }));
    expect(error.details).toMatchObject({ given: '***REDACTED***', tries: 2 });
  });

  it('is hidden from observers of a call that is refused at the lookup', async () => {
    const app = appWith({ lift: { inputSchema } });
    const seen = [];
    const note = ({ context }) => void seen.push(context.redactedInputs);
    app.executor.observe({ start: note, end: note });
    await app.disable('lift');
    await failure(app.call('lift', { pin }));
    expect(seen).toEqual([{ pin: '***REDACTED***' }, { pin: '***REDACTED***' }]);
  });

  it('is hidden from the held call of a module that got it under another name', async () => {
    const app = appWith(
      {
        outer: { inputSchema, execute: ({ pin }, context) => context.executor.call('inner', { code: pin }, context) },
        inner: { annotations: { requiresApproval: true } },
      },
      { approvalHandler: { requestApproval: async () => ({ status: 'pending' }) } },
    );
    await failure(app.call('outer', { pin }));
    expect(await app.executor.approvals.list()).toMatchObject([{ arguments: { code: '***REDACTED***' } }]);
  });

  it("is removed from progress, a child context's log and a logger made from the context", async () => {
    const lines = [];
    const write = (line) => void lines.push(line);
    async function execute({ pin }, context) {
      await context.reportProgress(1, 2, `trying ${pin}`);
      context.child('door').logger.info(`trying ${pin}`);
      ContextLogger.fromContext(context, 'lift', { output: { write } }).info(`trying ${pin}`);
      return {};
    }
    const channel = { progress: (_n, _total, text) => write(text), log: (_level, text) => write(text) };
    await appWith({ lift: { inputSchema, execute } }).call('lift', { pin }, Context.from({ channel }));
    expect(lines).toEqual(Array(3).fill(expect.stringContaining('trying ***REDACTED***')));
  });

  it('is removed from what a failing observer says', async () => {
    const app = appWith({ lift: { inputSchema } });
    app.executor.observe({
      end({ inputs }) {
        throw new Error(`cannot send ${inputs.pin}`);
      },
    });
    await app.call('lift', { pin });
    expect(app.logger.error.mock.calls[0][0]).toBe('An observer failed: cannot send ***REDACTED***');
  });
});

it('removes a secret of the output from a later error', async () => {
  const app = appWith({ lift: { outputSchema: inputSchema, execute: () => ({ pin }) } });
  app.useAfter((_id, _inputs, output) => Promise.reject(new Error(`no ${output.pin}`)));
  expect((await failure(app.call('lift'))).message).toBe('"lift" failed: no ***REDACTED***');
});

it('applies changed redaction settings to the log', () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const app = new APCore();
  app.config.set('obs.redaction.regex_patterns', ['sk-\\d+']);
  app.logger.info('using sk-123');
  expect(write).toHaveBeenCalledWith(expect.stringContaining('using ***REDACTED***'));
});

it('gives each call its own copy of an error that a module throws every time', async () => {
  const shared = new (class Closed extends ModuleError {})('CLOSED', 'The shop is closed.');
  const execute = () => Promise.reject(shared);
  const app = appWith({ a: { execute }, b: { execute } });
  const first = await failure(app.call('a'));
  const second = await failure(app.call('b'));
  expect(second).toBeInstanceOf(shared.constructor);
  expect([second.message, second.details.module_id]).toEqual(['The shop is closed.', 'b']);
  expect(first.traceId).not.toBe(second.traceId);
});

describe('scrubbing', () => {
  it('leaves nothing of secrets that overlap', () => {
    expect(new Redactor().scrub('<abcdefghij>', ['abcdef', 'efghij'])).toBe('<***REDACTED***>');
  });

  it('does not look for secrets in its own replacement', () => {
    expect(new Redactor().scrub('a word', ['word', 'REDA', 'TED*', '***R'])).toBe('a ***REDACTED***');
  });

  it('passes over the empty matches of a pattern', () => {
    expect(new Redactor({ regexPatterns: ['\\d*'] }).scrub('pin 12')).toBe('pin ***REDACTED***');
  });
});
