import { spawnSync } from 'node:child_process';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { heading, prompt, reply } from './print.js';
import { bin, CLERK, MANAGER, shop } from './shop.js';

type Env = Record<string, string>;

/** Runs the command and shows what it prints. The tour stops if it exits in any other way than foreseen. */
function apcore(env: Env, exitCode: number, line: string, who = CLERK): string {
  const args = [...line.split(' '), ...who];
  prompt(`$ apcore ${args.join(' ')}`);
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args, '--format', 'table'], {
    cwd: shop,
    env,
    encoding: 'utf8',
  });
  reply(stdout + stderr + (status === 0 ? '' : `(exit code ${status})`));
  if (status !== exitCode) throw new Error(`Expected exit code ${exitCode}.`);
  return stdout + stderr;
}

export function terminalTour(env: Env): void {
  heading('1. A clerk looks up an order');
  apcore(env, 0, 'order.get --order-id ORD-1001');
  heading('2. The sales report is for managers');
  apcore(env, 77, 'report.sales');
  heading('3. Bad input says how to fix it');
  apcore(env, 45, 'product.search --query mug --limit 500');
  heading('4. A refund is held, a manager approves it, and it runs once');
  const refund = 'order.refund --order-id ORD-1001 --amount 58';
  const id = /apr_\w+/.exec(apcore(env, 46, refund))?.[0];
  apcore(env, 0, `approvals approve ${id}`, MANAGER);
  apcore(env, 0, `${refund} --approval-token ${id}`);
  apcore(env, 46, `${refund} --approval-token ${id}`);
}

export async function mcpTour(env: Env): Promise<void> {
  heading('5. An MCP client, acting for the same clerk, meets the same checks');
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
    await call('order-refund', { order_id: 'ORD-1002', amount: 9 }, 'APPROVAL_PENDING');
  } finally {
    await client.close();
  }
}

export function auditTour(env: Env): void {
  heading('6. Every call is on record, refused ones too');
  apcore(env, 0, 'audit list', []);
  apcore(env, 0, 'audit verify', []);
}
