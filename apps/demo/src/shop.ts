import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const manifest = require.resolve('@apcore/cli/package.json');

/** The real `apcore` command. */
export const bin: string = join(dirname(manifest), require(manifest).bin.apcore);

/** The shop's project folder, from the built file. */
export const shop = fileURLToPath(new URL('../../shop', import.meta.url));

export const CLERK = ['--as', 'clerk-1', '--role', 'clerk'];
export const AGENT = ['--as', 'support-agent', '--role', 'clerk'];
export const MANAGER = ['--as', 'manager-1', '--role', 'manager'];
