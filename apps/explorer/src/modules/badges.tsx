import type { Badge } from '../../wire.js';
import { Icon, type IconName } from '../display/icon.js';
import type { Tone } from '../display/states.js';

const BADGES: Record<Badge, { label: string; meaning: string; tone: Tone; icon?: IconName }> = {
  readonly: { label: 'Read-only', meaning: 'Changes nothing', tone: 'good', icon: 'eye' },
  destructive: { label: 'Destructive', meaning: 'May delete or overwrite data', tone: 'bad', icon: 'alert' },
  requires_approval: { label: 'Needs approval', meaning: 'A person approves each call', tone: 'warn', icon: 'shield' },
  streaming: { label: 'Streams', meaning: 'Sends its output in parts', tone: 'info', icon: 'pulse' },
  idempotent: { label: 'Idempotent', meaning: 'Repeating a call has no further effect', tone: 'plain' },
  cacheable: { label: 'Cacheable', meaning: 'Its result may be reused', tone: 'plain' },
  paginated: { label: 'Paginated', meaning: 'Returns a page at a time', tone: 'plain' },
  open_world: { label: 'Open world', meaning: 'May reach outside systems', tone: 'plain' },
  deprecated: { label: 'Deprecated', meaning: 'Will be removed', tone: 'warn' },
};

export function Badges({ badges }: { badges: readonly Badge[] }) {
  return badges.map((name) => {
    const { label, meaning, tone, icon } = BADGES[name];
    return (
      <span key={name} class={`badge ${tone}`} title={meaning}>
        {icon && <Icon name={icon} />}
        {label}
      </span>
    );
  });
}

/** The badges that matter at a glance, as icons alone. */
export function Marks({ badges }: { badges: readonly Badge[] }) {
  return badges.map((name) => {
    const { label, tone, icon } = BADGES[name];
    return (
      icon && (
        <span key={name} class={`mark ${tone}`} role="img" aria-label={label} title={label}>
          <Icon name={icon} />
        </span>
      )
    );
  });
}
