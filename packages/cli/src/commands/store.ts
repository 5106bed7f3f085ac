import { backupStore, rotateStoreKey } from '@apcore/store';
import { usageError } from '../command/flags.js';
import type { Command } from '../command/types.js';
import { plural } from '../terminal/text.js';

export default {
  commands: {
    backup: {
      summary: 'Copy the SQLite store to a new file, even while it is in use',
      details:
        'The copy is one consistent moment of the store. It does not hold the key that opens its tasks and tokens. Use pg_dump for PostgreSQL.',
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
    'rotate-key': {
      summary: 'Encrypt all tasks, tokens and other documents with a new key',
      details:
        'With a key file, it makes the new key. With APCORE_STORE_KEY, first set that to the new key, a comma and the old key, for every process of the store.',
      flags: [{ name: 'discard-unreadable', description: 'Delete the rows whose key is lost for good' }],
      async run(session) {
        if (session.options.app) throw usageError('This command needs a store that the program opens itself.');
        await session.store();
        const { config } = await session.app();
        const discardUnreadable = session.flags.on('discard-unreadable');
        const { keyId, keyFile, ...counts } = await rotateStoreKey({
          dir: session.place.stateDir,
          config,
          discardUnreadable,
        });
        const lines = [
          `Encrypted ${plural(counts.encrypted, 'row')} with the key ${keyId}.`,
          counts.discarded > 0 && `Deleted ${plural(counts.discarded, 'row')} that no key opened.`,
          `Older keys in ${keyFile ?? 'APCORE_STORE_KEY'} are now needed only for older backups.`,
        ];
        await session.print({ key_id: keyId, key_file: keyFile, ...counts }, lines.filter(Boolean).join('\n'));
      },
    },
  },
} satisfies Command;
