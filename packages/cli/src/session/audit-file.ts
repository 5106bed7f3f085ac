import { dirname, join, resolve } from 'node:path';
import type { APCore, AuditSink, Config } from '@apcore/core';
import { messageOf } from '@apcore/core/kit';
import { exitCodeFor } from '../terminal/exit-codes.js';
import { homeDir } from './project.js';
import { userName } from './settings.js';

const { appendFileSync, mkdirSync } = process.getBuiltinModule('node:fs');

/** The JSON Lines audit file, unless it is switched off. */
export function auditFileOf(config: Config): string | undefined {
  const set = process.env.APCORE_CLI_AUDIT_FILE || config.get<string | false>('cli.audit_file');
  if (set === undefined) return join(homeDir(), '.apcore-cli', 'audit.jsonl');
  return /^(false|0)$/.test(String(set))
    ? undefined
    : resolve(config.projectDir, String(set).replace(/^~(?=\/)/, homeDir));
}

/** Appends a line for each call made from the command line. The store has the record that counts, so this only warns. */
export function auditFileSink({ config, logger }: APCore): AuditSink {
  const file = auditFileOf(config);
  return {
    write(record) {
      if (!file || record.surface !== 'cli') return;
      const line = {
        version: 1,
        ...record,
        user: userName(),
        project: config.projectDir,
        status: record.outcome === 'success' ? 'success' : 'error',
        exit_code: record.error_code === null ? 0 : exitCodeFor(record.error_code),
      };
      try {
        mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
        appendFileSync(file, `${JSON.stringify(line)}\n`, { mode: 0o600 });
      } catch (error) {
        logger.warn(
          `Cannot append to the audit file ${file}: ${messageOf(error)}. Set cli.audit_file to another path, or to false.`,
        );
      }
    },
  };
}
