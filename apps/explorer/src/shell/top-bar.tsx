import type { Session } from '../../wire.js';
import { Icon } from '../display/icon.js';
import { ROOT } from '../server/client.js';
import type { Route } from './route.js';
import { toggleTheme } from './theme.js';

interface Props {
  session: Session;
  view: Route['view'];
  waiting: number;
  onSignIn(): void;
  onSignOut?(): void;
}

const VIEWS = [
  ['modules', 'Modules'],
  ['approvals', 'Approvals'],
  ['activity', 'Activity'],
  ['policy', 'Policy'],
] as const;

export function TopBar({ session, view, waiting, onSignIn, onSignOut }: Props) {
  const { identity } = session;
  return (
    <header class="top-bar">
      <a class="brand" href="#/modules">
        <img src={`${ROOT.href}icon.svg`} alt="" width="26" height="26" />
        <strong>{session.name}</strong>
        <span>Explorer</span>
      </a>
      <nav class="views" aria-label="Sections">
        {VIEWS.filter(([name]) => name !== 'policy' || session.policy !== 'unavailable').map(([name, label]) => (
          <a key={name} href={`#/${name}`} aria-current={view === name ? 'page' : undefined}>
            {label}
            {name === 'approvals' && waiting > 0 && <span class="count">{waiting}</span>}
          </a>
        ))}
      </nav>
      <div class="account">
        {identity && (
          <span class="who" title={`Roles: ${identity.roles.join(', ') || 'none'}`}>
            <Icon name="user" />
            <span>{identity.id}</span>
          </span>
        )}
        {onSignOut && (
          <button type="button" class="button quiet" onClick={onSignOut}>
            Sign out
          </button>
        )}
        {!identity && session.can_sign_in && (
          <button type="button" class="button" onClick={onSignIn}>
            Sign in
          </button>
        )}
        <button type="button" class="button quiet square" aria-label="Switch light and dark" onClick={toggleTheme}>
          <Icon name="contrast" />
        </button>
      </div>
    </header>
  );
}
