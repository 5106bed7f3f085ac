import { toModuleId } from '../scan/module-ids.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { describeInputs, type Input, nameInputs } from './command-inputs.js';
import type { CommandDoc } from './help/model.js';
import type { ReadMode } from './known-programs.js';
import type { CommandOverride } from './overrides.js';
import { programOutputSchema } from './run/output.js';
import type { ProgramSettings } from './run/settings.js';
import { type CommandEffect, inferEffect, isActiveOperand, mentionsNetwork } from './safety/effect.js';
import { hazardOf, isForcing } from './safety/hazards.js';

const TARGET = '@apcore/toolkit/targets:program';
const MAX_USAGE_SHOWN = 12;
const MAX_UNREAD_SHOWN = 10;

/** What all modules of one program share. */
export interface ProgramContext {
  /** The first segments of every ID. */
  idPrefix: string[];
  settings: ProgramSettings;
  timeoutMs?: number;
  overrideOf(path: readonly string[]): CommandOverride;
}

interface Variant {
  words: string[];
  description: string;
  effect: CommandEffect;
  inputs: Input[];
  fixedArgs?: string[];
  notes?: string[];
}

/**
 * The modules of one command. A command that runs without approval loses the options that write, run or force; they
 * are offered by a second module that needs approval. So `readonly` holds for every input that the schema accepts.
 */
export function commandModules(
  command: CommandDoc,
  mode: ReadMode | undefined,
  context: ProgramContext,
): ScannedModule[] {
  const override = context.overrideOf(command.path);
  const effect = override.effect ?? inferEffect(command);
  const inputs = nameInputs(command);
  const words = command.path.slice(1);
  const description =
    capitalise(command.summary) || `Run ${command.path.join(' ')}${command.topic && `. ${capitalise(command.topic)}`}`;
  const hazards = new Map(inputs.map((input) => [input, inputHazard(input, command, context)]));
  const harmless = inputs.filter((input) => !hazards.get(input));
  const withheld = inputs.filter((input) => hazards.get(input) && !('level' in input));
  const needsOne = withheld.some((input) => ('option' in input ? input.option.required : input.operand.required));

  const variants: Variant[] = [];
  if (effect === 'unknown' || effect === 'destructive' || needsOne) {
    const destroys = effect === 'destructive' || command.options.some(isForcing);
    variants.push({ words, description, effect: destroys ? 'destructive' : 'unknown', inputs });
  } else {
    const twin = [...context.idPrefix, ...words];
    twin.push(`${twin.pop()}_unrestricted`);
    const names = withheld.map((input) => input.name).join(', ');
    const notes = withheld.length > 0 ? [`Offered only by ${toModuleId(twin)}, which needs approval: ${names}.`] : [];
    variants.push({ words, description, effect, inputs: harmless, notes });
    if (withheld.length > 0) {
      variants.push({
        words: [...words, UNRESTRICTED],
        description: `${description.replace(/\.$/, '')}, with the options that need approval`,
        effect: withheld.some((input) => hazards.get(input) === 'forces or deletes') ? 'destructive' : 'unknown',
        inputs,
        notes: withheld.map((input) => `- ${input.name}: ${hazards.get(input)}`),
      });
    }
  }
  if (mode?.fixedArgs.every((flag) => command.options.some((option) => option.flag === flag))) {
    const offered = (input: Input) =>
      'option' in input && ('level' in input ? !hazards.get(input) : mode.flags.includes(input.option.flag));
    const operand = { name: mode.operand, required: false, many: true };
    const modeInputs = [{ name: mode.operand, operand }, ...inputs.filter(offered)];
    variants.push({ ...mode, words: [...words, mode.name], effect: 'read', inputs: modeInputs });
  }
  return variants.map((variant, index) => toModule(command, variant, context, index === 0));
}

/** Stands in the words of a variant for the suffix of its ID. No subcommand can be spelled like this. */
const UNRESTRICTED = '(unrestricted)';

function inputHazard(input: Input, command: CommandDoc, context: ProgramContext): string | undefined {
  if ('operand' in input) return isActiveOperand(input.operand.name) ? 'is run or written to' : undefined;
  const owner = input.level === undefined ? command.path : command.path.slice(0, input.level + 1);
  const { allow, gate } = context.overrideOf(owner);
  const named = (flags?: string[]) =>
    [input.option.flag, ...input.option.aliases].some((flag) => flags?.includes(flag));
  if (named(gate)) return hazardOf(input.option) ?? 'is not known to be harmless';
  return named(allow) ? undefined : hazardOf(input.option);
}

function toModule(command: CommandDoc, variant: Variant, context: ProgramContext, isMain: boolean): ScannedModule {
  const { effect, fixedArgs } = variant;
  const name = command.path[0] ?? '';
  const reads = effect === 'read';
  const timeout = context.timeoutMs;
  const { schema, settings } = describeInputs(command, variant.inputs, reads);
  const { successCodes } = context.overrideOf(command.path);
  const segments = [...context.idPrefix, ...variant.words];
  if (segments.at(-1) === UNRESTRICTED) segments.splice(-2, 2, `${segments.at(-2)}_unrestricted`);
  const usage = fixedArgs ? [] : command.usage.slice(0, MAX_USAGE_SHOWN).map((line) => `    ${line}`);
  const documentation = [usage.length > 0 ? `Usage:\n\n${usage.join('\n')}` : '', variant.notes?.join('\n')];
  const unread = command.unread.slice(0, MAX_UNREAD_SHOWN).map((line) => `could not read the option line: ${line}`);
  if (command.unread.length > unread.length)
    unread.push(`and ${command.unread.length - unread.length} more option lines`);
  return {
    moduleId: toModuleId(segments),
    key: [name, ...variant.words].join(' '),
    description: variant.description,
    documentation: documentation.filter(Boolean).join('\n\n') || undefined,
    inputSchema: schema,
    outputSchema: programOutputSchema(),
    target: TARGET,
    tags: ['cli', context.idPrefix.at(-1) ?? name],
    annotations: {
      readonly: reads,
      destructive: effect === 'destructive',
      idempotent: reads,
      requiresApproval: effect === 'destructive' || effect === 'unknown',
      openWorld: !reads || mentionsNetwork(command),
    },
    metadata: {
      program: {
        ...context.settings,
        ...(command.path.length > 1 && { command: command.path.slice(1) }),
        ...(fixedArgs && { fixed_args: fixedArgs }),
        ...(command.expandsFiles && effect !== 'unknown' && effect !== 'destructive' && { refuse_at_files: true }),
        ...(successCodes && { success_codes: successCodes }),
        ...settings,
      },
    },
    ...(timeout !== undefined && { resources: { timeout } }),
    warnings: isMain ? unread : [],
  };
}

function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
