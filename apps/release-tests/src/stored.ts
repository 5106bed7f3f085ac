import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from './command.js';

/** What a release said about the store that it had written. */
export interface Stored {
  verified: { head: { hash: string } };
  audit: unknown[];
  approvals: { id: string; status: string; arguments: { amount: number } }[];
  tasks: { task_id: string; status: string }[];
  a2aTask: { id: string };
}

/** The longest time for which an A2A task can be kept. */
const TEN_YEARS_IN_SECONDS = 10 * 365 * 86_400;

const FILES = {
  'apcore.yaml': `version: "1.0.0"\nproject:\n  name: shop\napproval:\n  ttl_seconds: ${TEN_YEARS_IN_SECONDS}\na2a:\n  task_ttl_ms: ${TEN_YEARS_IN_SECONDS * 1000}\n`,
  'acl/global_acl.yaml':
    'default_effect: allow\nrules:\n  - { callers: ["*"], targets: ["order.*"], effect: deny, conditions: { roles: [guest] } }\n',
  'extensions/order/refund.ts': `export default {
  description: 'Refund an amount',
  inputSchema: { type: 'object', properties: { amount: { type: 'number' } }, required: ['amount'] },
  outputSchema: { type: 'object' },
  annotations: { requiresApproval: true },
  execute: ({ amount }: { amount: number }) => ({ refunded: amount }),
};
`,
  'lib/text.ts':
    '/** Repeats a text. */\nexport function repeat(text: string, times = 2): string {\n  return text.repeat(times);\n}\n',
  'notes.yaml': `openapi: 3.0.3
info: { title: notes, version: "1" }
servers: [{ url: "http://127.0.0.1:1" }]
paths:
  /notes/{id}:
    get:
      summary: Read a note
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      responses: { "200": { description: The note, content: { application/json: { schema: { $ref: "#/components/schemas/Note" } } } } }
components:
  schemas:
    Note: { type: object, properties: { path: { type: string }, parent: { $ref: "#/components/schemas/Note" } } }
`,
  'basename.txt':
    'Usage: basename [OPTION]... NAME\nPrint the last part of a path.\n\nOptions:\n  -s, --suffix=SUFFIX  also remove this ending\n',
};

/** Makes a project as a user would, with bindings from each scanner. */
export async function writeProject(command: Command, project: string): Promise<void> {
  await command.text('init');
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), text);
  }
  await command.text('scan', 'openapi', 'notes.yaml', '--acl', 'none');
  await command.text('scan', 'ts', 'lib', '--acl', 'none');
  await command.text(
    'scan',
    'cli',
    'basename',
    '--help-file',
    'basename.txt',
    '--no-man',
    '--no-probe',
    '--acl',
    'none',
  );
}

/** What the command lists of a store. */
export async function listStore(command: Command): Promise<Omit<Stored, 'a2aTask'>> {
  return {
    verified: await command.json('audit', 'verify'),
    audit: await command.json('audit', 'list'),
    approvals: await command.json('approvals', 'list', '--all'),
    tasks: await command.json('tasks', 'list'),
  };
}

/** Fills each table of the store: calls of each outcome, held calls in each state, tasks, and an A2A task. */
export async function fillStore(command: Command): Promise<Stored> {
  const as = (id: string, ...args: string[]) => command.attempt('--as', id, ...args);
  const worker = command.start('worker');
  await as('agent', 'tasks', 'submit', 'math.add', '--input', '{"a":1,"b":2}', '--timeout', '30s');
  await worker.stop();
  const a2aTask = await command.whileServing(async (origin) => {
    const message = {
      messageId: 'm1',
      role: 'ROLE_USER',
      parts: [{ data: { a: 2, b: 3 } }],
      metadata: { skillId: 'math.add' },
    };
    const response = await fetch(`${origin}/a2a/message:send`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'a2a-version': '1.0' },
      body: JSON.stringify({ message }),
    });
    return ((await response.json()) as { task: Stored['a2aTask'] }).task;
  });
  await as('agent', 'tasks', 'submit', 'math.add', '--input', '{"a":3,"b":4}');
  await as('agent', 'math.add', '--input', '{"a":"one"}');
  await as('agent', '--role', 'guest', 'order.refund', '--amount', '1');
  await as('agent', '--yes', 'order.refund', '--amount', '5');
  for (const amount of ['10', '20', '30']) await as('agent', 'order.refund', '--amount', amount);
  const [last, middle] = await command.json<Stored['approvals']>('approvals', 'list');
  await as('manager', 'approvals', 'approve', middle?.id ?? '');
  await as('manager', 'approvals', 'reject', last?.id ?? '', '--reason', 'Too much');
  return { ...(await listStore(command)), a2aTask };
}
