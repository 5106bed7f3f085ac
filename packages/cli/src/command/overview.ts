import { displayOf } from '@apcore/core/kit';
import type { Session } from '../session/session.js';
import { openTarget } from '../targets/open.js';
import { definitions, flagRow } from '../terminal/definitions.js';
import { truncate } from '../terminal/text.js';
import { LEADING_FLAGS } from './dispatch.js';

const MAX_MODULES = 30;

/** The help of the program itself. */
export async function printOverview(session: Session): Promise<number> {
  const { name, commands, streams } = session;
  // Help has to work in a project that is broken.
  const modules = await openTarget(session, { store: false }).then(
    (target) => target.list(),
    () => [],
  );
  const shown = modules
    .slice(0, MAX_MODULES)
    .map((module): [string, string] => [module.moduleId, truncate(displayOf(module, 'cli').description, 80)]);
  if (modules.length > shown.length) shown.push(['...', `\`${name} list\` shows all ${modules.length}`]);
  const sections = [
    session.description,
    `Usage: ${name} [options] <module> [--field value ...]\n       ${name} [options] <command> ...`,
    definitions('Modules', shown, streams.columns),
    definitions(
      'Commands',
      [...commands].map(([word, { summary }]) => [word, summary]),
      streams.columns,
    ),
    definitions('Options', LEADING_FLAGS.map(flagRow), streams.columns),
    `\`${name} <module> --help\` shows a module's flags and examples.`,
  ];
  await session.write(`${sections.filter(Boolean).join('\n\n')}\n`);
  return 0;
}
