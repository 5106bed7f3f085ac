import type { AppNeeds, Session } from '../session/session.js';
import { sandboxWanted } from '../session/settings.js';
import { LocalTarget } from './local.js';
import type { Target } from './target.js';

/** Where modules are listed and called: here, in a sandbox, or on a server. */
export async function openTarget(session: Session, needs: AppNeeds = {}): Promise<Target> {
  const url = session.flags.text('remote-url') ?? process.env.APCORE_CLI_REMOTE_URL;
  if (url) return (await import('../remote/remote-target.js')).connect(session, url);
  const app = await session.app(needs);
  if (sandboxWanted(session.flags, app.config))
    return (await import('../sandbox/sandbox-target.js')).sandboxTarget(session, app);
  return new LocalTarget(session, app, await session.context());
}
