import { displayOf, matchesFilter, searchModules } from '@apcore/core/kit';
import { FILTER_FLAGS, formatFlag, TARGET_FLAGS, usageError } from '../command/flags.js';
import type { Command } from '../command/types.js';
import { openTarget } from '../targets/open.js';
import { truncate } from '../terminal/text.js';

export default {
  details: 'It leaves out what the ACL could never let you call, and modules that are disabled or not discoverable.',
  flags: [
    ...FILTER_FLAGS,
    { name: 'search', value: 'words', description: 'The modules that match best, best first' },
    { name: 'refresh', description: 'Load every module again, even if its files have not changed' },
    formatFlag(['table', 'json']),
    ...TARGET_FLAGS,
  ],
  examples: ['list --tag math --tag core', 'list --search "refund order"'],
  async run(session) {
    const { flags } = session;
    const tags = flags.list('tag');
    const all = await (await openTarget(session, { store: false })).list(flags.on('refresh'));
    const odd = tags.find((tag) => !/^[a-z][a-z0-9_-]*$/.test(tag) && !all.some((module) => module.tags.includes(tag)));
    if (odd !== undefined) throw usageError(`Invalid tag "${odd}": a tag has lowercase letters, digits, - and _.`);
    const filter = { tags, prefix: flags.text('prefix') };
    const filtered = all.filter((module) => matchesFilter(module, filter));
    const search = flags.text('search');
    const rows = (search ? searchModules(filtered, search, 20) : filtered).map((module) => ({
      id: module.moduleId,
      description: displayOf(module, 'cli').description,
      tags: module.tags,
    }));
    await session.printRows(rows, {
      columns: {
        ID: ({ id }) => id,
        Description: ({ description }) => truncate(description, 80),
        Tags: (row) => row.tags.join(', '),
      },
      empty: tags.length > 0 ? `No modules found matching tags: ${tags.join(', ')}.` : 'No modules found.',
    });
  },
} satisfies Command;
