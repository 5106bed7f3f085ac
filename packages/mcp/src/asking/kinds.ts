import type { ClientCapabilities } from '@modelcontextprotocol/server';

/** What a server may ask of a client, by the name of the capability. Session IDs depend on the order. */
export const QUESTION_KINDS = ['elicitation', 'sampling', 'roots'] as const;
export type QuestionKind = (typeof QUESTION_KINDS)[number];

export const METHOD_OF = {
  elicitation: 'elicitation/create',
  sampling: 'sampling/createMessage',
  roots: 'roots/list',
} as const;

export function canBeAsked(capabilities: ClientCapabilities, kind: QuestionKind): boolean {
  if (kind !== 'elicitation') return capabilities[kind] !== undefined;
  // An empty declaration means forms; one that names only `url` does not.
  const modes = capabilities.elicitation;
  return modes !== undefined && (modes.form !== undefined || modes.url === undefined);
}
