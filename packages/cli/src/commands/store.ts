import { backupStore } from '@apcore/store';
import { usageError } from '../command/flags.js';
import type { Command } from '../command/types.js';

export default {
  commands: {
    backup: {
      summary: 'Copy the SQLite store to a new file, even while it is in use',
      details: 'The copy is one consistent moment of the store. Use pg_dump for PostgreSQL.',
      args: ['<file>'],
      examples: ['store backup backups/monday.db'],
      async run(session, [file = '']) {
        if (session.options.app) throw usageError('This command needs a store that the program opens itself.');
        // Opening the store would migrate it, and a backup is often made before an upgrade.
        const { config } = await session.app({ store: false, quiet: true });
        const copy = await backupStore(file, { dir: session.place.stateDir, config });
        await session.print(copy, `Copied ${copy.source} to ${copy.file} (${copy.bytes} bytes).`);
      },
    },
  },
} satisfies Command;
