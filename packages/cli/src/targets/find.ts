import type { ModuleDescriptor } from '@apcore/core';
import { displayOf, fail, isModuleId, nearest } from '@apcore/core/kit';
import type { Session } from '../session/session.js';
import type { Target } from './target.js';

/** The built-in command that was probably meant. The words `aprovals list` arrive here as `aprovals.list`. */
function nearestCommand({ commands }: Session, name: string): string | undefined {
  const [first = '', ...rest] = name.split('.');
  const command = nearest(first, [...commands.keys()]);
  return command && rest.length === 1 ? `${command} ${rest[0]}` : command;
}

/** The module that a name stands for: its ID, its alias for the command line, or its ID with dashes. */
export async function findModule(session: Session, target: Target, name: string): Promise<ModuleDescriptor> {
  const exact = isModuleId(name) ? await target.get(name) : undefined;
  if (exact) return exact;
  const listed = await target.list();
  const dashed = (id: string) => id.replace(/[._]/g, '-');
  const aliased = listed.filter((module) => displayOf(module, 'cli').alias === name);
  const named =
    aliased.length > 0
      ? aliased
      : listed.filter(({ moduleId }) => name.includes('-') && dashed(moduleId) === dashed(name));
  const found = named.length === 1 && (await target.get(named[0]?.moduleId ?? ''));
  if (found) return found;

  const ids = listed.map(({ moduleId }) => moduleId);
  const near = nearest(name, ids) ?? nearestCommand(session, name);
  const related = ids.filter((id) => id.startsWith(`${name}.`) || id.endsWith(`.${name}`));
  const guesses =
    named.length > 1 ? named.map(({ moduleId }) => moduleId) : related.length > 0 ? related : near ? [near] : [];
  const hint =
    guesses.length > 0
      ? ` Did you mean ${guesses
          .slice(0, 8)
          .map((id) => `"${id}"`)
          .join(' or ')}?`
      : '';
  const noProject = listed.length === 0 && session.commands.has('init') && !session.place.exists;
  const suggestion = noProject
    ? `There is no project in ${session.place.dir}. Name one with --project, or make one with \`${session.name} init\`.`
    : `\`${session.name} list\` shows the modules that you may call.`;
  const shown = name.slice(0, 200);
  throw isModuleId(name)
    ? fail('MODULE_NOT_FOUND', `Module '${shown}' not found.${hint}`, { details: { module_id: name }, suggestion })
    : fail('INVALID_MODULE_ID', `'${shown}' is not a module ID, which has lowercase words joined by dots.${hint}`, {
        suggestion,
      });
}
