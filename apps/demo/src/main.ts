import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getEngineInfo } from '@apcore/core';
import { filesTour } from './files-tour.js';
import { listenForNotices } from './notices.js';
import { heading, reply } from './print.js';
import { serveShop } from './serve.js';
import { bin, CLERK, shop } from './shop.js';
import { auditTour, mcpTour, policyTour, terminalTour } from './tour.js';

const { name, reason } = getEngineInfo();
console.log(`A small shop's back office, in ${shop}`);
console.log(`Engine: ${name} (${name === 'native' ? 'Rust' : `the TypeScript fallback: ${reason}`})`);

process.env.SHOP_NOTICE_URL ??= await listenForNotices();

const flags = process.argv.slice(2);
if (flags.includes('--serve')) {
  process.exitCode = await serveShop(flags.filter((flag) => flag !== '--serve'));
} else {
  // The tour has a store of its own, so that every run starts with no approvals and an empty audit log.
  const scratch = mkdtempSync(join(tmpdir(), 'apcore-demo-'));
  const env = { ...process.env, APCORE_STORE_URL: `sqlite:${join(scratch, 'state.db')}` };
  try {
    await terminalTour(env);
    await policyTour(env);
    await mcpTour(env);
    await auditTour(env);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  filesTour();
  heading('To connect your own MCP client, add this to its configuration');
  const entry = { command: process.execPath, args: [bin, 'serve', '--project', shop, ...CLERK] };
  reply(JSON.stringify({ mcpServers: { shop: entry } }));
  heading('To serve it over HTTP, with the Explorer');
  reply('npm start -- --serve');
}
