import { ContentTypeNotSupportedError } from '@a2a-js/sdk/errors';
import type { Context, JsonObject, ModuleDescriptor } from '@apcore/core';
import { didYouMean, searchModules } from '@apcore/core/kit';
import type { Agent } from '../agent.js';
import { takesFiles } from '../files/incoming.js';
import { takes } from '../files/media-types.js';
import { outputTypesOf } from '../files/outgoing.js';
import {
  agentSays,
  type Content,
  failure,
  type KeptInput,
  type Move,
  NOT_KEPT,
  type TaskRecord,
  type Turn,
} from '../tasks/record.js';
import {
  APPROVAL_TOKEN,
  askAgain,
  contentWithFiles,
  inputsOf,
  keepable,
  propertiesOf,
  resumed,
  shownInput,
  textProperty,
} from './inputs.js';
import type { Incoming } from './message.js';

const MAX_OFFERED = 20;
const NOTHING_KEPT: KeptInput = { withheld: [], lost: 'data' };

/** A module to call for a task. */
export interface Work {
  descriptor: ModuleDescriptor;
  inputs: JsonObject;
  /** For the task to wait with, should the call be held. */
  kept: KeptInput;
}

/** What a message leads to: work, or a status that needs none. `turn` is the message as the history keeps it. */
export type Plan = { turn: Turn } & ({ work: Work } | { move: Move });

/** Decides what to do with a message, which starts a task or answers one that waits. */
export function planFor(agent: Agent, context: Context, message: Incoming, task?: TaskRecord): Plan {
  const { executor, skills } = agent;
  const { files } = message;
  let { content } = message;
  const waiting = task?.waiting;
  const turn = (shown: Content, skillId?: string): Turn => ({
    id: message.messageId,
    role: 'user',
    ...shown,
    metadata: skillId === undefined ? undefined : { skillId },
  });
  const named = waiting && content.text !== undefined ? skills.named(content.text, context) : undefined;
  let skillId = task?.skill_id ?? message.skillId ?? named;
  if (skillId === undefined) {
    const offered = skills.shown(context);
    if (offered.length > 1) {
      checkModes(message, offered);
      if (files[0] && !offered.some(takesFiles))
        throw new ContentTypeNotSupportedError(`${files[0].place} is a file, and no skill of this agent takes one.`);
      // Only a skill's schema says where a file belongs, and whether it is secret.
      const input = files.length > 0 ? NOTHING_KEPT : keepable(executor, content, skills.served());
      const move = askWhich(offered, content, waiting && !content.data && files.length === 0 ? waiting.input : input);
      return { turn: turn(shownInput(executor, input)), move };
    }
    skillId = offered[0]?.moduleId;
  }
  const descriptor = skillId === undefined ? undefined : skills.find(skillId);
  if (!descriptor) return { turn: turn({ text: NOT_KEPT }), move: notFound(skillId, skills.shown(context)) };

  const { moduleId } = descriptor;
  // A caller who may not run the module learns nothing about its inputs: the executor refuses them, and records that.
  const allowed = (): boolean => executor.couldCall(moduleId, context);
  if (message.modes && allowed()) checkModes(message, [descriptor]);
  if (files.length > 0 && allowed()) {
    const movesOn = named !== undefined || (task?.skill_id !== undefined && !waiting?.input.lost);
    content = contentWithFiles(
      descriptor,
      movesOn ? { data: content.data } : content,
      files,
      waiting?.input.withheld ?? [],
    );
  }
  const own = keepable(executor, content, [descriptor]);
  const continues =
    waiting !== undefined &&
    (task?.skill_id !== undefined || named !== undefined || !startsOver(descriptor, waiting.input, content));
  // Words that only move the task on are no input, so no schema says whether they hold a secret.
  const said = turn(continues && !content.data ? { text: named ?? NOT_KEPT } : shownInput(executor, own), moduleId);
  const whole = continues ? resumed(descriptor, waiting.input, content.data) : { content, missing: [] };
  if (waiting && whole.missing.length > 0 && allowed()) {
    const note = agentSays(askAgain(whole.missing), { missing: whole.missing });
    return { turn: said, move: { state: 'input-required', skill_id: moduleId, note, waiting } };
  }
  const inputs = inputsOf(descriptor, whole.content);
  if (!inputs && allowed()) return { turn: said, move: { ...needsData(descriptor), skill_id: moduleId } };
  const token = waiting?.approval_id;
  const kept = whole.content === content ? own : keepable(executor, whole.content, [descriptor]);
  return {
    turn: said,
    work: { descriptor, kept, inputs: token ? { ...inputs, [APPROVAL_TOKEN]: token } : (inputs ?? {}) },
  };
}

/** Refuses a caller who takes nothing that any of these skills gives. */
function checkModes({ modes }: Incoming, skills: readonly ModuleDescriptor[]): void {
  if (takes(modes, 'application/json') || takes(modes, 'text/plain')) return;
  const types = [...new Set(skills.flatMap(outputTypesOf))];
  if (types.some((type) => takes(modes, type))) return;
  const offered = ['application/json', 'text/plain', ...types].join(', ');
  throw new ContentTypeNotSupportedError(`acceptedOutputModes must allow one of: ${offered}.`);
}

/** Whether the reply that names the skill brings an input of its own, in place of the first message's. */
function startsOver(descriptor: ModuleDescriptor, kept: KeptInput, { text = '', data }: Content): boolean {
  if (data) return Object.keys(data).some((key) => !kept.withheld.includes(key));
  return text.trim() !== '' && Object.keys(kept.data ?? {}).length === 0 && textProperty(descriptor) !== undefined;
}

function askWhich(offered: readonly ModuleDescriptor[], { text = '', data }: Content, input: KeptInput): Move {
  const words = (data ? Object.keys(data).join(' ') : text).slice(0, 1000);
  const likely = offered.length > MAX_OFFERED ? searchModules(offered, words, MAX_OFFERED) : [];
  const choices = [...new Set([...likely, ...offered])].slice(0, MAX_OFFERED);
  const lines = [
    'Which skill should handle this? Reply on this task with its ID as metadata.skillId, or as the whole text.',
    ...choices.map(({ moduleId, description }) => `- ${moduleId}: ${description.slice(0, 200)}`),
    ...(offered.length > choices.length ? [`The Agent Card lists ${offered.length - choices.length} more.`] : []),
    ...(input.lost === 'data' ? [askAgain(['*'])] : []),
  ];
  const note = agentSays(lines.join('\n'), { skills: choices.map(({ moduleId }) => moduleId) });
  return { state: 'input-required', note, waiting: { input } };
}

function notFound(skillId: string | undefined, offered: readonly ModuleDescriptor[]): Move {
  const ids = offered.map(({ moduleId }) => moduleId);
  return failure({
    code: 'MODULE_NOT_FOUND',
    message:
      skillId === undefined
        ? 'This agent has no skill for this caller.'
        : `There is no skill "${skillId}".${didYouMean(skillId, ids)}`,
    ai_guidance: 'Set metadata.skillId to the ID of a skill on the Agent Card.',
  });
}

function needsData(descriptor: ModuleDescriptor): Move {
  return failure({
    code: 'GENERAL_INVALID_INPUT',
    message: `"${descriptor.moduleId}" takes a JSON object, and the text is not one.`,
    user_fixable: true,
    ai_guidance: `Send a data part. Its properties are: ${Object.keys(propertiesOf(descriptor)).join(', ')}.`,
  });
}
