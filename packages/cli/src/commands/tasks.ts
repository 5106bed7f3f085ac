import { AsyncTaskManager, type JsonObject, type TaskInfo, type TaskStatus } from '@apcore/core';
import { taskToJSON } from '@apcore/core/kit';
import { DEFAULT_LIMIT, readInput } from '../call/input.js';
import { usageError } from '../command/flags.js';
import { shortTime, spanFlag } from '../command/times.js';
import type { Command, Flag, Subcommand } from '../command/types.js';
import type { Session } from '../session/session.js';
import { plural, safeLine, truncate } from '../terminal/text.js';

const STATUSES: readonly TaskStatus[] = ['pending', 'running', 'completed', 'failed', 'cancelled'];
const WAIT_FLAGS: readonly Flag[] = [
  { name: 'wait', description: 'Wait until the task has ended' },
  { name: 'timeout', value: 'age', description: 'Wait, but give up after this long, as in 5m; the task goes on' },
  { name: 'show-sensitive', description: 'Print x-sensitive output fields as they are' },
];

async function manager(session: Session, maxTasks?: number): Promise<AsyncTaskManager> {
  await session.store();
  return new AsyncTaskManager({ executor: (await session.app()).executor, work: false, pollMs: 200, maxTasks });
}

async function find(session: Session, tasks: AsyncTaskManager, id: string): Promise<TaskInfo> {
  const info = await tasks.getStatus(id);
  if (info) return info;
  throw usageError(`No task has the ID "${truncate(id, 80)}".`, `See \`${session.name} tasks list\`.`);
}

/** The result is left to `tasks result`, which hides what is sensitive. */
function shown(info: TaskInfo): JsonObject {
  const { result: _result, ...rest } = taskToJSON(info);
  return rest;
}

const stateOf = ({ status, approvalId }: TaskInfo): string => (approvalId ? `waiting for ${approvalId}` : status);

function printStatus(session: Session, info: TaskInfo): Promise<void> {
  const { taskId, submittedAt, startedAt, completedAt } = info;
  const time = (seconds: number | null) => seconds && shortTime(seconds * 1000);
  const fields = Object.entries({
    Module: info.moduleId,
    Caller: info.submittedBy ?? 'anonymous',
    Submitted: time(submittedAt),
    Started: time(startedAt),
    Ended: time(completedAt),
    Retries: info.retryCount,
    Error: info.error,
  });
  const lines = fields.flatMap(([name, value]) => (value ? safeLine(`${`${name}:`.padEnd(11)}${value}`) : []));
  return session.print(shown(info), [`${taskId} is ${stateOf(info)}`, ...lines].join('\n'));
}

/** Until when to wait, if at all. */
function deadlineOf({ flags }: Session): number | undefined {
  const timeoutMs = spanFlag(flags, 'timeout');
  return timeoutMs !== undefined || flags.on('wait') ? Date.now() + (timeoutMs ?? Infinity) : undefined;
}

async function printResult(session: Session, tasks: AsyncTaskManager, id: string, deadline = 0): Promise<number> {
  let info = await find(session, tasks, id);
  while (deadline > 0 && info.completedAt === null) {
    if (info.approvalId) session.note(`The task waits for \`${session.name} approvals approve ${info.approvalId}\`.`);
    await tasks.wait(id, { timeoutMs: deadline - Date.now(), signal: session.signal });
    info = await find(session, tasks, id);
    if (session.signal.aborted || Date.now() >= deadline) break;
  }
  if (info.completedAt === null) {
    const hint = info.status === 'pending' && !info.approvalId ? ` Is \`${session.name} worker\` running?` : '';
    session.note(`The task ${id} has no result yet: it is ${stateOf(info)}.${hint}`);
    return deadline > 0 && session.signal.aborted ? 130 : 1;
  }
  await session.print(await tasks.getResult(id, { redact: !session.flags.on('show-sensitive') }));
  return 0;
}

function changing(summary: string, action: 'cancel' | 'retry', needs: string): Subcommand {
  return {
    summary,
    args: ['<id>'],
    async run(session, [id = '']) {
      const tasks = await manager(session);
      const done = await tasks[action](id);
      const info = await find(session, tasks, id);
      if (!done) throw usageError(`Cannot ${action} a task that is ${info.status}: it must be ${needs}.`);
      await printStatus(session, info);
    },
  };
}

export default {
  details:
    'A task is a call that a worker makes later, as the caller who submitted it. These commands see the tasks of every caller.',
  examples: [
    'tasks submit report.build --input \'{"month":"2026-01"}\'',
    'tasks list --status failed',
    'tasks result <id> --wait',
  ],
  commands: {
    submit: {
      summary: 'Check a call and queue it for a worker',
      args: ['<module>'],
      flags: [
        { name: 'input', value: 'file', description: 'The inputs as JSON: - for stdin, a file, or the text itself' },
        { name: 'retries', value: 'number', description: 'How often to run it again after an error; 0 by default' },
        { name: 'max-tasks', value: 'number', description: 'Refuse if this many tasks are open; 1000 by default' },
        ...WAIT_FLAGS,
      ],
      async run(session, [moduleId = '']) {
        const { flags } = session;
        const deadline = deadlineOf(session);
        const retry = { maxRetries: flags.number('retries', { max: 1000 }) };
        const inputs = await readInput(flags.text('input') ?? '{}', DEFAULT_LIMIT);
        const tasks = await manager(session, flags.number('max-tasks', { min: 1 }));
        const id = await tasks.submit(moduleId, inputs, { context: await session.context(), retry, check: true });
        if (deadline === undefined) {
          await printStatus(session, await find(session, tasks, id));
          return 0;
        }
        session.note(`Waiting for a worker to run the task ${id}.`);
        return printResult(session, tasks, id, deadline);
      },
    },
    list: {
      summary: 'List tasks, newest first',
      flags: [
        { name: 'status', value: 'status', choices: STATUSES, description: 'Only tasks in this state' },
        { name: 'module', value: 'id', description: 'Only tasks of this module' },
        { name: 'limit', value: 'number', description: '100 by default' },
      ],
      async run(session) {
        const { flags } = session;
        const limit = flags.number('limit', { min: 1 }) ?? 100;
        const status = STATUSES.find((known) => known === flags.text('status'));
        const tasks = await manager(session);
        const filter = { moduleId: flags.text('module'), limit: limit + 1, summaries: true };
        const found = (await tasks.listTasks(status, filter)).reverse();
        const rows = found.slice(0, limit);
        const columns = {
          ID: (info: TaskInfo) => info.taskId,
          Status: stateOf,
          Module: (info: TaskInfo) => info.moduleId,
          Caller: (info: TaskInfo) => safeLine(info.submittedBy ?? 'anonymous'),
          Submitted: (info: TaskInfo) => shortTime(info.submittedAt * 1000),
        };
        if (session.format === 'table') await session.printRows(rows, { columns, empty: 'No tasks found.' });
        else await session.print(rows.map(shown));
        if (found.length > limit) session.note(`These are the newest ${limit}. Raise --limit for more.`);
      },
    },
    status: {
      summary: 'Show the state of a task',
      args: ['<id>'],
      run: async (session, [id = '']) => printStatus(session, await find(session, await manager(session), id)),
    },
    result: {
      summary: "Print a task's output, or fail as its call did",
      args: ['<id>'],
      flags: WAIT_FLAGS,
      run: async (session, [id = '']) => printResult(session, await manager(session), id, deadlineOf(session)),
    },
    cancel: changing('Cancel a task, wherever it runs', 'cancel', 'pending or running'),
    retry: changing('Queue a failed or cancelled task again', 'retry', 'failed or cancelled'),
    cleanup: {
      summary: 'Delete tasks that have ended, with their results',
      flags: [{ name: 'older-than', value: 'age', description: 'How long ago they ended; 1h by default' }],
      async run(session) {
        const ageMs = spanFlag(session.flags, 'older-than') ?? 3_600_000;
        const deleted = await (await manager(session)).cleanup(ageMs / 1000);
        await session.print({ deleted }, `Deleted ${plural(deleted, 'task')}.`);
      },
    },
  },
} satisfies Command;
