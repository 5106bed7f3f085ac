import { spawn } from 'node:child_process';
import { loginUpstream, logoutUpstream } from '@apcore/toolkit';
import { usageError } from '../command/flags.js';
import type { Command } from '../command/types.js';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** The address is printed as well, so a machine without a browser is no fault. */
function openBrowser(url: string): void {
  const [program = 'xdg-open', ...args] = process.env.BROWSER
    ? [process.env.BROWSER]
    : (OPENERS[process.platform] ?? []);
  spawn(program, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

export default {
  details:
    "Opens the service's sign-in page and keeps the tokens, encrypted, in the project's store. Every caller of the modules with that prefix then acts as you.",
  args: ['<prefix>'],
  flags: [
    { name: 'url', value: 'url', description: 'The address of an MCP server that has not been scanned yet' },
    { name: 'browser', negatable: true, description: 'Open the page in a browser, as is the default on a terminal' },
    { name: 'logout', description: 'Forget the login, and ask the issuer to revoke it' },
  ],
  examples: ['login crm', 'login crm --url https://crm.example.com/mcp', 'login crm --logout'],
  async run(session, [prefix = '']) {
    const { flags } = session;
    if (flags.on('logout') && flags.on('url')) throw usageError('--url is for signing in, not for --logout.');
    // A server that needs a login cannot be scanned before it, so this may be the first command in a folder.
    if (flags.on('url')) session.place.exists = true;
    await session.store();
    const app = await session.app();
    if (flags.on('logout')) {
      return session.note(
        (await logoutUpstream(app, prefix)) ? `Signed out of ${prefix}.` : `Nobody was signed in to ${prefix}.`,
      );
    }
    await loginUpstream(app, prefix, {
      url: flags.text('url'),
      signal: session.signal,
      openUrl(url) {
        session.note(`To sign in to ${prefix}, open this address in a browser on this machine:\n\n${url}\n`);
        if (flags.on('browser') ?? (session.streams.isTerminal || process.env.BROWSER)) openBrowser(url);
      },
    });
    session.note(`Signed in to ${prefix}.`);
  },
} satisfies Command;
