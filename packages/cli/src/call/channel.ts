import type { CallerChannel, Config } from '@apcore/core';
import type { Session } from '../session/session.js';
import { envNumber, envSwitch } from '../session/settings.js';
import type { ProgressBar } from '../terminal/progress.js';

const DEFAULT_TIMEOUT_SECONDS = 60;
const MAX_TIMEOUT_SECONDS = 86_400;

/** Whether the person has said yes in advance, and otherwise how long they get to answer; 0 is no limit. */
export function approvalSettings({ flags }: Session, config: Config | undefined): { yes: boolean; seconds: number } {
  const seconds =
    flags.number('approval-timeout', { whole: false, max: MAX_TIMEOUT_SECONDS }) ??
    envNumber('APCORE_CLI_APPROVAL_TIMEOUT') ??
    config?.get<number>('cli.approval_timeout') ??
    DEFAULT_TIMEOUT_SECONDS;
  const yes = flags.on('yes') ?? envSwitch('APCORE_CLI_AUTO_APPROVE') ?? false;
  return { yes, seconds: Math.min(seconds, MAX_TIMEOUT_SECONDS) };
}

/** The way from a call back to the person at the terminal. */
export function terminalChannel(session: Session, bar: ProgressBar, config: Config | undefined): CallerChannel {
  const { yes, seconds } = approvalSettings(session, config);
  const questions = () => {
    bar.clear();
    return import('./questions.js');
  };
  return {
    progress: (done, total, message) => bar.update(done, total, message),
    async approve(request) {
      if (!yes) return (await questions()).askApproval(session, request, seconds);
      const reason = session.flags.on('yes') ? '--yes' : 'APCORE_CLI_AUTO_APPROVE';
      return { status: 'approved', approvedBy: request.context.identity?.id, reason };
    },
    elicit: async (message, schema) => (await questions()).askForm(session, message, schema),
  };
}
