import type { CallerChannel, Config } from '@apcore/core';
import type { Session } from '../session/session.js';
import { envNumber, envSwitch } from '../session/settings.js';
import type { ProgressBar } from '../terminal/progress.js';

const DEFAULT_TIMEOUT_SECONDS = 60;
const LONGEST_TIMEOUT_SECONDS = 86_400;

/** The way from a call back to the person at the terminal. */
export function terminalChannel(session: Session, bar: ProgressBar, config: Config | undefined): CallerChannel {
  const { flags } = session;
  const yes = flags.on('yes') ?? envSwitch('APCORE_CLI_AUTO_APPROVE');
  const seconds =
    flags.number('approval-timeout', { whole: false, max: LONGEST_TIMEOUT_SECONDS }) ??
    envNumber('APCORE_CLI_APPROVAL_TIMEOUT') ??
    config?.get<number>('cli.approval_timeout') ??
    DEFAULT_TIMEOUT_SECONDS;
  const questions = () => {
    bar.clear();
    return import('./questions.js');
  };
  return {
    progress: (done, total, message) => bar.update(done, total, message),
    async approve(request) {
      const approvedBy = request.context.identity?.id;
      const reason = flags.on('yes') ? '--yes' : 'APCORE_CLI_AUTO_APPROVE';
      if (yes) return { status: 'approved', approvedBy, reason };
      return (await questions()).askApproval(session, request, Math.min(seconds, LONGEST_TIMEOUT_SECONDS));
    },
    elicit: async (message, schema) => (await questions()).askForm(session, message, schema),
  };
}
