import { FILTER_FLAGS, type Flag, type Flags, usageError } from '../command/flags.js';
import type { Session } from '../session/session.js';

/** Each of these flags stands for an environment variable, and wins over it. */
const VARIABLES = {
  'jwt-secret': ['APCORE_JWT_SECRET', 'secret'],
  'jwt-algorithm': ['APCORE_JWT_ALGORITHM', 'name'],
  'jwt-audience': ['APCORE_JWT_AUDIENCE', 'text'],
  'jwt-issuer': ['APCORE_JWT_ISSUER', 'text'],
  'explorer-prefix': ['APCORE_EXPLORER_PREFIX', 'path'],
} as const;

/** The flags that the `serve` commands of other apcore adapters have, so that their command lines work here. */
export const ADAPTER_FLAGS: readonly Flag[] = [
  { name: 'tags', value: 'a,b', description: 'The same as --tag for each' },
  { name: 'server-version', value: 'version', description: "The server's version; by default the project's" },
  { name: 'metrics', description: 'Serve /metrics, which is on unless http.metrics is false' },
  { name: 'validate-inputs', description: 'Changes nothing, as inputs are always validated' },
  ...Object.entries(VARIABLES).map(([name, [variable, value]]) => ({
    name,
    value,
    description: `The same as ${variable}`,
  })),
];

/** Those of them that make no sense on stdio. */
export const ADAPTER_HTTP_FLAGS = ['metrics', ...Object.keys(VARIABLES)];

function addTags(flags: Flags): void {
  const tags = flags.list('tags').flatMap((list) => list.split(',').map((tag) => tag.trim()));
  // An empty list, say from an unset shell variable, would serve every module.
  if (tags.includes('')) throw usageError('--tags needs tags with commas between them, and none may be empty.');
  for (const flag of FILTER_FLAGS.filter(({ name }) => name === 'tag')) for (const tag of tags) flags.add(flag, tag);
}

/** Turns the flags into the flags and variables that the server reads. */
export function applyAdapterFlags(session: Session): void {
  const { flags } = session;
  addTags(flags);
  for (const [name, [variable]] of Object.entries(VARIABLES)) {
    const value = flags.text(name);
    if (value === '') throw usageError(`--${name} is empty.`);
    if (value !== undefined) process.env[variable] = value;
  }
  if (flags.on('jwt-secret'))
    session.note(
      'Other users of this machine can read --jwt-secret in the list of processes. Set APCORE_JWT_SECRET instead.',
    );
}
