/**
 * The `apcore` command, and the way to ship your modules as a command of your own.
 *
 * @packageDocumentation
 */

export { type Cli, createCli } from './cli.js';
export type { CliOptions } from './options.js';
