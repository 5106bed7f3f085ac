import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { heading, reply } from './print.js';
import { bin, shop } from './shop.js';

/** Serves the shop on loopback until Ctrl-C, and gives the server's exit code. `flags` go to `apcore serve`. */
export async function serveShop(flags: string[]): Promise<number> {
  const { SHOP_CLERK_KEY = randomBytes(16).toString('hex'), SHOP_MANAGER_KEY = randomBytes(16).toString('hex') } =
    process.env;
  heading('Serving the shop over MCP and A2A, with the Explorer. Ctrl-C stops it.');
  reply(`Sign in to the Explorer with a key, or send one as "Authorization: Bearer <key>":
  clerk    ${SHOP_CLERK_KEY}
  manager  ${SHOP_MANAGER_KEY}`);
  const args = [bin, 'serve', '--transport', 'streamable-http', '--a2a', '--explorer', '--allow-execute', ...flags];
  const server = spawn(process.execPath, args, {
    cwd: shop,
    env: { ...process.env, SHOP_CLERK_KEY, SHOP_MANAGER_KEY },
    stdio: 'inherit',
  });
  // A terminal sends Ctrl-C to the server too; this process only has to outlast it.
  process.on('SIGINT', () => undefined).on('SIGTERM', () => server.kill('SIGTERM'));
  const [code] = await once(server, 'exit');
  return code ?? 0;
}
