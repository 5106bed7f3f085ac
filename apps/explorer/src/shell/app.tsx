import { useEffect, useState } from 'preact/hooks';
import type { Inbox, Session } from '../../wire.js';
import { ActivityView } from '../activity/activity-view.js';
import { HeldCallView } from '../approvals/held-call-view.js';
import { InboxView } from '../approvals/inbox-view.js';
import { Code } from '../display/scrolling.js';
import { Empty, Failure, Notice } from '../display/states.js';
import { ModulesView } from '../modules/modules-view.js';
import { PolicyView } from '../policy/policy-view.js';
import { forgetDrafts } from '../run/draft.js';
import { operatorToken, SIGNED_OUT, token } from '../server/client.js';
import { useResource } from '../server/use-resource.js';
import { useOperatorLink } from './operator-link.js';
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
    operatorToken.set(null);
    token.set(next);
    setGeneration((count) => count + 1);
  };
  const link = useOperatorLink();
  return link.busy ? null : <Gate key={generation} onToken={changeToken} linkRefusal={link.refusal} />;
}

interface GateProps {
  onToken(token: string | null): void;
  /** Why the one-time link in the address signed nobody in. */
  linkRefusal?: string;
}

function Gate({ onToken, linkRefusal }: GateProps) {
  const { data: session, problem, reload } = useResource<Session>('session');
  useEffect(() => {
    addEventListener(SIGNED_OUT, reload);
    return () => removeEventListener(SIGNED_OUT, reload);
  }, [reload]);
  useEffect(() => {
    // The server on this port now has an authenticator, which refuses the token of the one before.
    if (problem?.code === 'invalid_token' && !token.get() && operatorToken.get()) onToken(null);
  }, [problem]);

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
  if (session) return <Workspace session={session} onToken={onToken} linkRefusal={linkRefusal} />;
  return <main class="gate">{problem && <Failure problem={problem} retry={reload} />}</main>;
}

function Workspace({ session, onToken, linkRefusal }: GateProps & { session: Session }) {
  const route = useRoute();
  const [signingIn, setSigningIn] = useState(false);
  const inbox = useResource<Inbox>(session.approvals === 'granted' ? 'approvals' : null, INBOX_REFRESH_MS);
  useEffect(() => {
    document.title = `${route.moduleId ? `${route.moduleId} · ` : ''}${session.name} Explorer`;
    if (route.view === 'approvals') inbox.reload();
  }, [route.view, route.moduleId, route.approvalId]);

  const access = route.view === 'modules' ? 'granted' : session[route.view];
  return (
    <div class="app">
      <div>
        <TopBar
          session={session}
          view={route.view}
          waiting={inbox.data?.pending.length ?? 0}
          onSignIn={() => setSigningIn(true)}
          onSignOut={token.get() || session.operator === 'signed_in' ? () => onToken(null) : undefined}
        />
        {linkRefusal && !session.identity && <Banner text={linkRefusal} />}
        {session.lacks_tenant && access === 'granted' && route.view !== 'modules' && (
          <Banner text="Your identity has no tenant, so no held calls or activity are shown to you." />
        )}
      </div>
      {access !== 'granted' && <Locked session={session} view={route.view} unavailable={access === 'unavailable'} />}
      {route.view === 'modules' && <ModulesView session={session} moduleId={route.moduleId} />}
      {access === 'granted' && route.view === 'approvals' && !route.approvalId && <InboxView inbox={inbox} />}
      {access === 'granted' && route.approvalId && (
        <HeldCallView key={route.approvalId} id={route.approvalId} onDecided={inbox.reload} />
      )}
      {access === 'granted' && route.view === 'activity' && <ActivityView moduleId={route.moduleId} />}
      {access === 'granted' && route.view === 'policy' && <PolicyView />}
      {signingIn && <SignInDialog onToken={onToken} onClose={() => setSigningIn(false)} />}
    </div>
  );
}

function Banner({ text }: { text: string }) {
  return (
    <div class="banner">
      <Notice tone="warn" icon="alert" title={text} />
    </div>
  );
}

function Locked({ session, view, unavailable }: { session: Session; view: string; unavailable: boolean }) {
  const [what, right, command] =
    view === 'approvals'
      ? ['Deciding held calls', 'system.approvals.decide', 'apcore approvals list']
      : view === 'policy'
        ? ['Reading the policy', 'system.audit.read', 'apcore policy usage']
        : ['Reading the audit log', 'system.audit.read', 'apcore audit list'];
  const rule = `- callers: ["@external"]\n  targets: [${right}]\n  effect: allow\n  conditions: { roles: [admin] }`;
  return (
    <main class="page">
      {unavailable && view === 'policy' ? (
        <Empty icon="shield" title="This project has no policy">
          <p>
            Rules and budgets go in <code>policy.yaml</code>.
          </p>
        </Empty>
      ) : unavailable ? (
        <Empty icon="lock" title="This server keeps no audit log">
          <p>Start it with a store, and calls will show up here.</p>
        </Empty>
      ) : session.operator === 'by_link' ? (
        <Empty icon="lock" title={`${what} needs the sign-in link`}>
          <p>
            Open the link that the server printed when it started. It works once, so restart the server if it was used
            in another browser.
          </p>
          <p>
            In the project's folder, <code>{command}</code> works without it.
          </p>
        </Empty>
      ) : (
        <Empty icon="lock" title={`${what} needs its own right`}>
          <p>
            {session.identity ? 'Your identity needs' : 'It takes a signed-in caller and'} an access rule that names{' '}
            <code>{right}</code>:
          </p>
          <Code>{rule}</Code>
          <p>
            In the project's folder, <code>{command}</code> works without one.
          </p>
        </Empty>
      )}
    </main>
  );
}
