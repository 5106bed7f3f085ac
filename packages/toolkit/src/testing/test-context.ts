import { CancelToken, Context, createIdentity, type ElicitResult, type Identity } from '@apcore/core';
import { checkOptions, type OptionNames } from '@apcore/core/kit';

/** Options of {@link createTestContext}. */
export interface TestContextOptions {
  /** Who calls: an identity, or the ID of a user. The default is nobody, unless `roles` are given. */
  identity?: Identity | string;
  /** The roles of that user. */
  roles?: string[];
  /** The start of `context.data`. */
  data?: Record<string, unknown>;
  /** What modules get as `context.services`. */
  services?: unknown;
  /** The answer to every request for approval. By default there is nobody to ask. */
  approve?: boolean;
  /** The user's answers to `context.elicit`, in order. A question too many fails the call. */
  answers?: (Record<string, unknown> | 'decline' | 'cancel')[];
  /** The model's answers to `context.sample`, in order. A request too many fails the call. */
  samples?: string[];
}

const TEST_CONTEXT_OPTIONS: OptionNames<TestContextOptions> = {
  identity: true,
  roles: true,
  data: true,
  services: true,
  approve: true,
  answers: true,
  samples: true,
};

/** What modules told the caller of a test context. */
export interface Recorded {
  /** Lines from `context.logger`, already redacted. */
  logs: { level: string; message: string; fields: Record<string, unknown> }[];
  /** Reports from `context.reportProgress`. */
  progress: { progress: number; total?: number; message?: string }[];
  /** The messages of `context.elicit`. */
  questions: string[];
  /** The IDs of the modules that asked for approval. */
  approvals: string[];
}

/** A real context with a record of what was sent through it. */
export type TestContext = Context & { readonly recorded: Recorded };

/**
 * A context whose caller follows a script. Give it to `app.call`, or straight to the `execute` of a module that calls
 * no other.
 */
export function createTestContext(options: TestContextOptions = {}): TestContext {
  checkOptions('createTestContext', options, TEST_CONTEXT_OPTIONS);
  const { identity = options.roles && 'test-user', roles, data, services, approve } = options;
  const recorded: Recorded = { logs: [], progress: [], questions: [], approvals: [] };
  const nextAnswer = script(options.answers, 'answers');
  const nextSample = script(options.samples, 'samples');
  const context = Context.from({
    identity: typeof identity === 'string' ? createIdentity(identity, 'user', roles) : identity,
    cancelToken: new CancelToken(),
    data,
    services,
    channel: {
      log: (level, message, fields) => void recorded.logs.push({ level, message, fields }),
      progress: (progress, total, message) => void recorded.progress.push({ progress, total, message }),
      async elicit(message): Promise<ElicitResult | null> {
        recorded.questions.push(message);
        const answer = nextAnswer();
        return answer === undefined
          ? null
          : typeof answer === 'string'
            ? { action: answer }
            : { action: 'accept', content: answer };
      },
      async sample() {
        const text = nextSample();
        return text === undefined ? null : { text, content: { type: 'text', text } };
      },
      async approve({ moduleId }) {
        recorded.approvals.push(moduleId);
        return approve === undefined ? undefined : { status: approve ? 'approved' : 'rejected', approvedBy: 'test' };
      },
    },
  });
  return Object.assign(context, { recorded });
}

/** Without a script, the caller is one that cannot be asked. */
function script<T>(lines: readonly T[] | undefined, option: string): () => T | undefined {
  let used = 0;
  return () => {
    if (lines && used >= lines.length)
      throw new Error(`The test context has run out of ${option}: it had ${lines.length}.`);
    return lines?.[used++];
  };
}
