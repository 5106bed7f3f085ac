import type { ModuleError } from '@apcore/core';
import type { Session } from '../session/session.js';
import { shellWord } from '../terminal/text.js';

/** Adds what a person at a terminal does next. The guidance that an error has is written for a model. */
export function advise(session: Session, error: ModuleError, id: string, lateFlags: readonly string[]): void {
  const { name, commands, flags } = session;
  const { code, details } = error;
  const [late] = lateFlags.filter((flag) => flag !== 'sandbox');
  const isOurs = details.module_id === undefined || details.module_id === id;
  if (late && code === 'CONFIG_NOT_FOUND') {
    error.suggestion ??= `If --${late} was meant for a field of the module, write --arg-${late}.`;
  } else if (code === 'APPROVAL_PENDING') {
    const token = shellWord(String(details.approval_id));
    const approve = /^It has been approved/.test(error.aiGuidance ?? '')
      ? 'It has been approved.'
      : `It is held as ${token}. A person can approve it with \`${name} approvals approve ${token}\`.`;
    error.suggestion ??= `${approve} Then repeat this call with --approval-token ${token}`;
  } else if (code === 'APPROVAL_DENIED' || code === 'APPROVAL_TIMEOUT') {
    if (/_approval_token/.test(error.aiGuidance ?? ''))
      error.suggestion ??= 'Repeat the call without the token to ask again.';
    else if (!session.errorsAsJson && /\bthe user\b/.test(error.aiGuidance ?? '')) error.aiGuidance = null;
  } else if (code === 'ACL_DENIED' && commands.has('acl') && isOurs && !flags.on('remote-url')) {
    const roles = flags.list('role').map((role) => ` --role ${shellWord(role)}`);
    error.suggestion ??= `\`${name} acl explain ${id}${roles.join('')}\` shows the rule that decides.`;
  } else if (code === 'SCHEMA_VALIDATION_ERROR' && details.direction !== 'output' && isOurs) {
    error.suggestion ??= `Correct the fields named above, and call again. \`${name} ${id} --help\` shows their flags.`;
  } else if (code === 'GENERAL_INVALID_INPUT' && !error.traceId) {
    error.suggestion ??= `\`${name} ${id} --help\` shows the flags.`;
  }
}
