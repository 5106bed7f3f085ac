import type { ModuleError, ValidationIssue } from '@apcore/core';
import type { Session } from '../session/session.js';
import { shellWord } from '../terminal/text.js';
import { listFields } from './fields.js';
import type { Shape } from './shape.js';

/** The call that failed. */
interface Attempt {
  id: string;
  /** Its inputs, if the module was found. */
  shape: Shape | undefined;
  /** The reserved flags that came after the module's name. */
  late: readonly string[];
}

/** The flags of the fields that validation found fault with. */
function faultyFlags(issues: unknown, shape: Shape): string[] {
  const fields = listFields(shape);
  const flags = (Array.isArray(issues) ? (issues as ValidationIssue[]) : []).flatMap(({ path, keyword, message }) => {
    const missing = keyword === 'required' ? /"(.*?)"/.exec(message)?.[1] : undefined;
    const pointer = `${path}${missing === undefined ? '' : `/${missing}`}/`;
    return fields.findLast((field) => pointer.startsWith(`/${field.path.join('/')}/`))?.flag ?? [];
  });
  return [...new Set(flags)].map((flag) => `--${flag}`);
}

async function denialAdvice(session: Session, { details }: ModuleError, id: string): Promise<string> {
  const { id: caller, type, roles } = await session.identity();
  const who = `You called as ${caller} (${type}), with ${roles.length > 0 ? `the roles ${roles.join(', ')}` : 'no roles'}; --as and --role change that.`;
  if (!session.commands.has('acl')) return who;
  const words = [
    String(details.target_id ?? id),
    ...(typeof details.caller_id === 'string' && details.caller_id !== '@external'
      ? ['--caller', details.caller_id]
      : []),
    ...roles.flatMap((role) => ['--role', role]),
  ];
  return `${who} \`${session.name} acl explain ${words.map(shellWord).join(' ')}\` shows the rule that decides.`;
}

async function adviceFor(
  session: Session,
  error: ModuleError,
  { id, shape, late }: Attempt,
): Promise<string | undefined> {
  const { name, flags } = session;
  const { code, details } = error;
  const guidance = error.aiGuidance ?? '';
  const help = `\`${name} ${id} --help\``;
  const misplaced = late.find((flag) => flag !== 'sandbox');
  switch (code) {
    case 'CONFIG_NOT_FOUND':
      return misplaced && `If --${misplaced} was meant for a field of the module, write --arg-${misplaced}.`;
    case 'APPROVAL_PENDING': {
      const token = shellWord(String(details.approval_id));
      const held = `It is held as ${token}. A person can approve it with \`${name} approvals approve ${token}\`.`;
      return `${guidance.startsWith('It has been approved') ? 'It has been approved.' : held}\nThen repeat this call with --approval-token ${token}`;
    }
    case 'APPROVAL_DENIED':
      return guidance.includes('_approval_token') ? 'Repeat the call without the token to ask again.' : undefined;
    case 'APPROVAL_TIMEOUT':
      return 'Repeat the call. --approval-timeout gives more time, and --yes approves in advance.';
    case 'MODULE_TIMEOUT':
      return 'It may have had an effect. resources.timeout in the module, or executor.default_timeout, gives it more time.';
    case 'ACL_DENIED':
      return flags.on('remote-url') || process.env.APCORE_CLI_REMOTE_URL
        ? "The server's ACL does not allow this for your API key."
        : denialAdvice(session, error, id);
    case 'POLICY_EVALUATION_ERROR':
      return /\battrs\b/.test(error.message) && !flags.on('remote-url')
        ? 'Give the caller attributes with --attr name=text, or --attr name:=JSON for a number or a list.'
        : undefined;
    case 'SCHEMA_VALIDATION_ERROR': {
      if (details.direction === 'output' || !shape || (details.module_id ?? id) !== id) return undefined;
      return `Correct ${faultyFlags(details.errors, shape).join(', ') || 'the input'} and call again. ${help} shows the flags.`;
    }
    case 'GENERAL_INVALID_INPUT':
      return error.traceId || !shape ? undefined : `${help} shows the flags.`;
    default:
      return undefined;
  }
}

/** Adds what a person at a terminal does next. The guidance that an error comes with is written for a model. */
export async function advise(session: Session, error: ModuleError, attempt: Attempt): Promise<void> {
  error.suggestion ??= (await adviceFor(session, error, attempt)) ?? null;
  if (!session.errorsAsJson && /\bthe user\b/i.test(error.aiGuidance ?? '')) error.aiGuidance = null;
}
