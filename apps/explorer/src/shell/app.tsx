import { useEffect, useState } from 'preact/hooks';
import type { Inbox, Session } from '../../wire.js';
import { ActivityView } from '../activity/activity-view.js';
import { InboxView } from '../approvals/inbox-view.js';
import { Empty, Failure } from '../display/states.js';
import { ModulesView } from '../modules/modules-view.js';
import { forgetDrafts } from '../run/draft.js';
import { SIGNED_OUT, token } from '../server/client.js';
import { useResource } from '../server/use-resource.js';
import { useRoute } from './route.js';
import { SignInDialog, SignInForm } from './sign-in.js';
import { TopBar } from './top-bar.js';

const NEEDS_TOKEN = new Set(['unauthorized', 'invalid_token', 'insufficient_scope']);
const INBOX_REFRESH_MS = 5_000;

/** Starts afresh whenever the token changes, so that nothing of one caller is shown to the next. */
export function App() {
  const [generation, setGeneration] = useState(0);
  const changeToken = (next: string | null): void => {
    if (next === null) forgetDrafts();
    token.set(next);
    setGeneration((count) => count + 1);
  };
  return <Gate key={generation} onToken={changeToken} />;
}

function Gate({ onToken }: { onToken(token: string | null): void }) {
  const { data: session, problem, reload } = useResource<Session>('session');
  useEffect(() => {
    addEventListener(SIGNED_OUT, reload);
    return () => removeEventListener(SIGNED_OUT, reload);
  }, [reload]);

  if (problem && NEEDS_TOKEN.has(problem.code)) {
    return (
      <main class="gate">
        <div class="card">
          <SignInForm
            refusal={token.get() ? problem.message : undefined}
            onToken={onToken}
            cancel={token.get() ? { label: 'Forget token', run: () => onToken(null) } : undefined}
          />
        </div>
      </main>
    );
  }
  if (session) return <Workspace session={session} onToken={onToken} />;
  return <main class="gate">{problem && <Failure problem={problem} retry={reload} />}</main>;
}

function Workspace({ session, onToken }: { session: Session; onToken(token: string | null): void }) {
  const route = useRoute();
  const [signingIn, setSigningIn] = useState(false);
  const inbox = useResource<Inbox>(session.approvals === 'granted' ? 'approvals' : null, INBOX_REFRESH_MS);
  useEffect(() => {
    document.title = `${route.moduleId ? `${route.moduleId} · ` : ''}${session.name} Explorer`;
    if (route.view === 'approvals') inbox.reload();
  }, [route.view, route.moduleId]);

  const access = route.view === 'modules' ? 'granted' : session[route.view];
  return (
    <div class="app">
      <TopBar
        session={session}
        view={route.view}
        waiting={inbox.data?.pending.length ?? 0}
        onSignIn={() => setSigningIn(true)}
        onSignOut={token.get() ? () => onToken(null) : undefined}
      />
      {access !== 'granted' && <Locked session={session} view={route.view} unavailable={access === 'unavailable'} />}
      {route.view === 'modules' && <ModulesView session={session} moduleId={route.moduleId} />}
      {access === 'granted' && route.view === 'approvals' && <InboxView inbox={inbox} />}
      {access === 'granted' && route.view === 'activity' && <ActivityView moduleId={route.moduleId} />}
      {signingIn && <SignInDialog onToken={onToken} onClose={() => setSigningIn(false)} />}
    </div>
  );
}

function Locked({ session, view, unavailable }: { session: Session; view: string; unavailable: boolean }) {
  const [what, right, command] =
    view === 'approvals'
      ? ['Deciding held calls', 'system.approvals.decide', 'apcore approvals list']
      : ['Reading the audit log', 'system.audit.read', 'apcore audit list'];
  const rule = `- callers: ["@external"]\n  targets: [${right}]\n  effect: allow\n  conditions: { roles: [admin] }`;
  return (
    <main class="page">
      {unavailable ? (
        <Empty icon="lock" title="This server keeps no audit log">
          <p>Start it with a store, and calls will show up here.</p>
        </Empty>
      ) : (
        <Empty icon="lock" title={`${what} needs its own right`}>
          <p>
            {session.identity ? 'Your identity needs' : 'It takes a signed-in caller and'} an access rule that names{' '}
            <code>{right}</code>:
          </p>
          <pre class="code">{rule}</pre>
          <p>
            In the project's folder, <code>{command}</code> works without one.
          </p>
        </Empty>
      )}
    </main>
  );
}
