import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { heading, prompt, reply } from './print.js';
import { AGENT, bin, CLERK, MANAGER, shop } from './shop.js';

type Env = Record<string, string>;

/** Runs the command and shows what it prints. The tour stops if it exits in any other way than foreseen. */
async function apcore(env: Env, exitCode: number, line: string, who = CLERK): Promise<string> {
  const args = [...line.split(' '), ...who];
  prompt(`$ apcore ${args.join(' ')}`);
  const child = spawn(process.execPath, [bin, ...args, '--format', 'table'], {
    cwd: shop,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  reply(stdout + stderr + (status === 0 ? '' : `(exit code ${status})`));
  if (status !== exitCode) throw new Error(`Expected exit code ${exitCode}.`);
  return stdout + stderr;
}

export async function terminalTour(env: Env): Promise<void> {
  heading('1. A clerk looks up an order');
  await apcore(env, 0, 'order.get --order-id ORD-1001');
  heading('2. The sales report is for managers');
  await apcore(env, 77, 'report.sales');
  heading('3. Bad input says how to fix it');
  await apcore(env, 45, 'product.search --query mug --limit 500');
}

export async function policyTour(env: Env): Promise<void> {
  heading('4. policy.yaml keeps a support agent to its own tenant, and lets it refund up to 100 by itself');
  await apcore(env, 77, 'order.get --tenant south --order-id ORD-2001', AGENT);
  await apcore(env, 0, 'order.refund --order-id ORD-1001 --amount 58', AGENT);
  heading('5. A larger refund is held, a manager of the same tenant approves it, and it runs once');
  const refund = 'order.refund --order-id ORD-1003 --amount 132';
  const id = /apr_\w+/.exec(await apcore(env, 46, refund, AGENT))?.[0];
  await apcore(env, 46, `approvals approve ${id} --attr tenant=south`, ['--as', 'manager-2', '--role', 'manager']);
  await apcore(env, 0, `approvals approve ${id}`, MANAGER);
  await apcore(env, 0, `${refund} --approval-token ${id}`, AGENT);
  await apcore(env, 46, `${refund} --approval-token ${id}`, AGENT);
  heading('6. It may refund at most 500 a day');
  await apcore(env, 77, 'order.refund --order-id ORD-1001 --amount 400', AGENT);
  await apcore(env, 0, 'policy usage', []);
  heading('7. Once it has read mail from outside, it may not send mail without approval');
  await apcore(env, 0, 'mail.read', AGENT);
  const held = await apcore(env, 46, 'mail.send --to stranger@example.org --text customers', AGENT);
  await apcore(env, 0, `approvals show ${/apr_\w+/.exec(held)?.[0]}`, MANAGER);
}

export async function mcpTour(env: Env): Promise<void> {
  heading('8. An MCP client, acting for the clerk, meets the same checks');
  const client = new Client({ name: 'demo', version: '1.0.0' });
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [bin, 'serve', ...CLERK],
      cwd: shop,
      env,
      stderr: 'ignore',
    }),
  );
  const call = async (name: string, args: Record<string, unknown>, errorCode?: string): Promise<void> => {
    prompt(`tools/call ${name} ${JSON.stringify(args)}`);
    const { content, _meta } = await client.callTool({ name, arguments: args });
    reply(content.map((part) => (part.type === 'text' ? part.text.replace('\n\n', '\n') : '')).join(''));
    const error = _meta?.['apcore/error'] as { code: string } | undefined;
    if (error?.code !== errorCode) throw new Error(`Expected ${errorCode ?? 'a result'}.`);
  };
  try {
    prompt('tools/list');
    reply((await client.listTools()).tools.map(({ name }) => name).join(', '));
    await call('customer-get', { customer_id: 'CUS-01' });
    await call('report-sales', {}, 'ACL_DENIED');
    await call('product-search', { qery: 'mug', sort: 'cheapest' }, 'SCHEMA_VALIDATION_ERROR');
    await call('order-refund', { order_id: 'ORD-1001', amount: 116 }, 'APPROVAL_PENDING');
  } finally {
    await client.close();
  }
}

export async function auditTour(env: Env): Promise<void> {
  heading('9. Every call is on record, refused ones too');
  await apcore(env, 0, 'audit list', []);
  await apcore(env, 0, 'audit verify', []);
}
