import { type JsonObject, type ModuleDescriptor, ModuleError } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import { usageError } from '../command/flags.js';
import { flagWord } from '../command/words.js';
import type { Session } from '../session/session.js';
import { envNumber } from '../session/settings.js';
import { findModule } from '../targets/find.js';
import { LocalTarget } from '../targets/local.js';
import { openTarget } from '../targets/open.js';
import type { Target } from '../targets/target.js';
import { ProgressBar } from '../terminal/progress.js';
import { assign, readArguments, takeReserved } from './arguments.js';
import { terminalChannel } from './channel.js';
import { findField, RESERVED } from './fields.js';
import { exitQuicklyAfterHttp } from './quick-exit.js';
import { Shape } from './shape.js';

/** The words that can be parts of a module's name, up to the first flag or value. */
function leadingNames(words: readonly string[]): string[] {
  const firstFlag = words.findIndex((word, at) => at > 0 && !/^[a-z][\w.-]*$/.test(word));
  return words.slice(0, firstFlag < 0 ? words.length : firstFlag);
}

/** Whether the first words name a module. The project is closed again, so that what follows can load it in its own way. */
export async function namesModule(session: Session, words: readonly string[]): Promise<boolean> {
  try {
    await findModule(session, await openTarget(session, { store: false, quiet: true }), leadingNames(words).join('.'));
    return true;
  } catch {
    // If the project itself is broken, the command says so.
    return false;
  } finally {
    await session.unload();
  }
}

/** Calls the module that the first words name, with the rest as its flags. */
export async function callModule(session: Session, words: string[]): Promise<number | undefined> {
  const { flags } = session;
  exitQuicklyAfterHttp();
  const leading = flags.names;
  const rest = takeReserved(words, flags);
  const names = rest.splice(0, leadingNames(rest).length);
  const late = flags.names.filter((name) => RESERVED.has(name) && !leading.includes(name) && name !== 'help');
  let id = names.join('.');
  let shape: Shape | undefined;
  try {
    const target = await openTarget(session, { store: !flags.on('help') });
    // Words after an ID are values that lack their flag; otherwise `math add` is `math.add`.
    if (names.length > 1 && names[0]?.includes('.')) rest.unshift(...names.splice(1));
    const module = await findModule(session, target, names.join('.'));
    id = module.moduleId;
    shape = new Shape(module.inputSchema);
    const unclear = late.find((name) => shape && findField(shape, name));
    if (unclear) {
      throw usageError(
        `--${unclear} is both an option and a field of ${id}.`,
        `Put the option before the module's name, or write --arg-${unclear} for the field.`,
      );
    }
    return await run(session, target, module, shape, rest);
  } catch (error) {
    if (error instanceof ModuleError) await (await import('./advice.js')).advise(session, error, { id, shape, late });
    throw error;
  }
}

async function run(session: Session, target: Target, module: ModuleDescriptor, shape: Shape, words: string[]) {
  const { flags } = session;
  const id = module.moduleId;
  if (flags.on('help') || (words.includes('-h') && !findField(shape, 'h'))) {
    target.checkVisible(id);
    await session.write((await import('./help.js')).moduleHelp(session, module));
    return 0;
  }
  let inputs: JsonObject;
  try {
    const assignments = readArguments(words, shape, flags);
    inputs = assign(await givenInput(session, target), assignments);
  } catch (error) {
    // What is wrong with a flag tells of the schema, which is not for a caller who may not see the module.
    target.checkVisible(id);
    throw error;
  } finally {
    if (words.some((word) => flagWord(word)?.name === 'format') && findField(shape, 'format')) {
      session.errorsAsJson = /^json/.test(flags.text('format') ?? '');
    }
  }
  const token = flags.text('approval-token');
  if (token) inputs._approval_token = token;
  const config = target instanceof LocalTarget ? (await session.app()).config : undefined;
  if (flags.on('yes') && config?.get('approval.separate_approver') === true) {
    const refusal = `--yes is refused: approval.separate_approver is set, so a caller cannot approve their own call.`;
    throw fail('APPROVAL_DENIED', refusal, {
      suggestion: 'Repeat the call without --yes, and have someone else approve it.',
    });
  }

  const bar = new ProgressBar();
  const options = { signal: session.signal, channel: terminalChannel(session, bar, config) };
  if (flags.on('dry-run')) {
    return (await import('./dry-run.js')).printDryRun(session, id, await target.validate(id, inputs, options));
  }
  const streams = flags.on('stream') ?? (module.annotations.streaming && ['table', 'jsonl'].includes(session.format));
  const printer = streams ? (await import('./chunks.js')).chunkPrinter(session, bar) : undefined;
  const output = await target.call(id, inputs, { ...options, onChunk: printer?.print }).finally(() => bar.clear());
  if (!printer) await session.print(output);
  else await printer.finish(output);
  return 0;
}

async function givenInput(session: Session, target: Target): Promise<JsonObject> {
  const source = session.flags.text('input');
  if (source === undefined) return {};
  const { readInput, DEFAULT_LIMIT, LARGE_LIMIT } = await import('./input.js');
  const config = target instanceof LocalTarget ? (await session.app()).config : undefined;
  const limit = envNumber('APCORE_CLI_MAX_INPUT_BYTES') ?? config?.get<number>('cli.max_input_bytes') ?? DEFAULT_LIMIT;
  return readInput(source, session.flags.on('large-input') ? LARGE_LIMIT : Math.min(limit, LARGE_LIMIT));
}
