import { checkOptions, type OptionNames } from '@apcore/core/kit';
import { dispatch } from './command/dispatch.js';
import { COMMANDS } from './commands/table.js';
import type { CliOptions } from './options.js';
import { Session } from './session/session.js';
import { exitCodeOf } from './terminal/exit-codes.js';
import { ClosedPipe } from './terminal/streams.js';

const CLI_OPTIONS: OptionNames<CliOptions> = {
  name: true,
  version: true,
  description: true,
  project: true,
  app: true,
  stateDir: true,
  commands: true,
};

/** A command line, ready to run. */
export interface Cli {
  /** Runs one command and gives its exit code. `argv` is the words after the program's name. */
  run(argv: readonly string[]): Promise<number>;
  /** Runs this process's own command line and exits, even if a module has left a timer or a connection open. */
  main(): Promise<never>;
}

/**
 * Makes a command line whose commands are modules.
 *
 * @example
 * ```ts
 * await createCli({ name: 'shop', version: '1.0.0', project: new URL('..', import.meta.url) }).main();
 * ```
 */
export function createCli(options: CliOptions = {}): Cli {
  checkOptions('createCli', options, CLI_OPTIONS);
  return {
    async run(argv) {
      const session = new Session(options, COMMANDS);
      try {
        return await runSession(session, argv);
      } finally {
        session.streams.release();
      }
    },
    async main() {
      const session = new Session(options, COMMANDS);
      let ended = false;
      const abandon = async (error: unknown) => {
        if (ended) return;
        ended = true;
        await report(session, error);
        await session.close(0);
        await session.streams.flush();
        process.exit(1);
      };
      process.on('uncaughtException', abandon);
      process.once('beforeExit', () => abandon(new Error('The command waits for something that can never happen.')));
      const code = await runSession(session, process.argv.slice(2));
      await session.streams.flush();
      return ended ? new Promise<never>(() => {}) : process.exit(code);
    },
  };
}

async function runSession(session: Session, argv: readonly string[]): Promise<number> {
  try {
    return (await dispatch(session, argv)) ?? 0;
  } catch (error) {
    if (error instanceof ClosedPipe || session.streams.closed) return 0;
    await report(session, error);
    return exitCodeOf(error);
  } finally {
    await session.close();
  }
}

async function report(session: Session, error: unknown): Promise<void> {
  const { reportError } = await import('./terminal/errors.js');
  reportError(session, error);
}
