import { describeTool, displayOf } from '@apcore/core/kit';
import { listFields, OWN_FLAGS } from '../call/fields.js';
import { behaviour, commandFor, exampleLine, fieldRow } from '../call/help.js';
import { Shape } from '../call/shape.js';
import { LEADING_FLAGS } from '../command/dispatch.js';
import { GLOBAL_FLAGS } from '../command/flags.js';
import type { Command, Subcommand } from '../command/types.js';
import type { Session } from '../session/session.js';
import { literal, page, paragraphs, roff, terms } from '../shell/roff.js';
import { findModule } from '../targets/find.js';
import { openTarget } from '../targets/open.js';
import { flagRow } from '../terminal/definitions.js';
import { EXIT_CODES } from '../terminal/exit-codes.js';
import { truncate } from '../terminal/text.js';

const VARIABLES = [
  [
    'APCORE_CLI_PROJECT, APCORE_CONFIG_FILE, APCORE_EXTENSIONS_ROOT',
    'As --project, --config-file and --extensions-dir.',
  ],
  ['APCORE_CLI_AS, APCORE_CLI_ROLES, APCORE_CLI_IDENTITY_TYPE', 'As --as, --role and --identity-type.'],
  ['APCORE_CLI_AUTO_APPROVE', '1 acts as --yes.'],
  ['APCORE_CLI_APPROVAL_TIMEOUT', 'As --approval-timeout.'],
  ['APCORE_CLI_SANDBOX', '1 acts as --sandbox.'],
  ['APCORE_CLI_AUDIT_FILE', 'The audit file in place of ~/.apcore-cli/audit.jsonl, or false.'],
  ['APCORE_CLI_REMOTE_URL, APCORE_AUTH_API_KEY', 'A server to call, and the key for it.'],
  ['APCORE_STORE_KEY', 'The keys that encrypt the store, in place of .apcore/store.key.'],
  ['APCORE_STORE_URL', 'The store, in place of .apcore/state.db.'],
  ['APCORE_LOGGING_LEVEL', 'As --log-level.'],
  ['NO_COLOR', 'Switches colour off.'],
];

type Page = [summary: string, sections: Record<string, string>];

function programPage({ name, description, commands }: Session): Page {
  const sections = {
    SYNOPSIS: literal([`${name} [options] <module> [--field value ...]`, `${name} [options] <command> ...`]),
    DESCRIPTION: paragraphs(
      `Each module is a command, and each field of its input schema is a flag. \`${name} man <command>\` and \`${name} man <module>\` print their own pages.`,
    ),
    COMMANDS: terms([...commands].map(([word, { summary }]) => [word, summary])),
    OPTIONS: terms(LEADING_FLAGS.map(flagRow)),
    ENVIRONMENT: terms(VARIABLES),
  };
  return [description, sections];
}

function commandPage({ name }: Session, word: string, command: Subcommand): Page {
  const inner = Object.entries(command.commands ?? {}).map(([sub, found]) => [`${word} ${sub}`, found] as const);
  const forms = [...(command.run ? [[word, command] as const] : []), ...inner];
  const subsection = ([words, { summary, details = '', flags = [] }]: (typeof inner)[number]) =>
    [`.SS "${roff(words)}"`, paragraphs(`${summary}. ${details}`), terms(flags.map(flagRow))]
      .filter(Boolean)
      .join('\n');
  const sections = {
    SYNOPSIS: literal(forms.map(([words, { args = [] }]) => [name, words, ...args, '[options]'].join(' '))),
    DESCRIPTION: paragraphs(`${command.summary}. ${command.details ?? ''}`),
    OPTIONS: terms((command.flags ?? []).map(flagRow)),
    COMMANDS: inner.map(subsection).join('\n'),
    'GLOBAL OPTIONS': terms(
      GLOBAL_FLAGS.filter((flag) => !command.flags?.some((own) => own.name === flag.name)).map(flagRow),
    ),
    EXAMPLES: literal(
      [command, ...inner.map(([, found]) => found)].flatMap(({ examples = [] }) =>
        examples.map((line) => `${name} ${line}`),
      ),
    ),
  };
  return [command.summary, sections];
}

async function modulePage(session: Session, topic: string): Promise<Page> {
  const target = await openTarget(session, { store: false });
  const module = await findModule(session, target, topic);
  target.checkVisible(module.moduleId);
  const { description, documentation } = displayOf(module, 'cli');
  const command = commandFor(session, module.moduleId);
  const fields = listFields(new Shape(module.inputSchema));
  const sections = {
    SYNOPSIS: literal([`${command} [--field value ...] [options]`]),
    DESCRIPTION: paragraphs(
      [describeTool(module, { surface: 'cli' }), documentation, behaviour(module)].filter(Boolean).join('\n\n'),
    ),
    FIELDS: terms(fields.map(fieldRow)),
    OPTIONS: terms(OWN_FLAGS.map(flagRow)),
    EXAMPLES: literal(
      module.examples.flatMap((example) => [
        `# ${truncate(example.title, 200)}`,
        exampleLine(command, example, fields),
      ]),
    ),
  };
  return [truncate(description, 120), sections];
}

export default {
  args: ['[command|module]'],
  examples: ['man serve | man -l -', 'man > /usr/local/share/man/man1/apcore.1'],
  async run(session, [topic]) {
    const { name } = session;
    const entry = session.commands.get(topic ?? '');
    const [summary, sections] =
      topic === undefined || (topic === name && !entry)
        ? programPage(session)
        : entry
          ? commandPage(session, topic, { ...(await entry.load()).default, summary: entry.summary })
          : await modulePage(session, topic);
    const title = topic === undefined || topic === name ? name : `${name}-${topic}`;
    const closing = {
      'EXIT STATUS': terms(EXIT_CODES.map(([code, meaning]) => [String(code), meaning])),
      'SEE ALSO': title === name ? '' : roff(`${name}(1)`),
    };
    await session.write(page(title, summary, `${name} ${session.version}`, { ...sections, ...closing }));
  },
} satisfies Command;
