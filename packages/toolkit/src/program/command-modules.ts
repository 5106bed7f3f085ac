import { toModuleId } from '../scan/module-ids.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { describeInputs, type Input, nameInputs } from './command-inputs.js';
import type { CommandDoc } from './help/model.js';
import type { ReadMode } from './known-programs.js';
import type { CommandOverride } from './overrides.js';
import { programOutputSchema } from './run/output.js';
import type { ProgramSettings } from './run/settings.js';
import { isActiveOperand, mentionsNetwork, type Verdict } from './safety/effect.js';
import { hazardOf, isForcing } from './safety/hazards.js';

const TARGET = '@apcore/toolkit/targets:program';
const MAX_USAGE_SHOWN = 12;

/** What all modules of one program share. */
export interface ProgramContext {
  /** The first segments of every ID. */
  idPrefix: string[];
  settings: ProgramSettings;
  timeoutMs?: number;
  overrideOf(path: readonly string[]): CommandOverride;
  verdictOf(command: CommandDoc): Verdict;
}

interface Variant extends Verdict {
  words: string[];
  description: string;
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
  const verdict = context.verdictOf(command);
  const { effect } = verdict;
  const inputs = nameInputs(command);
  const words = command.path.slice(1);
  const description =
    capitalise(command.summary) || `Run ${command.path.join(' ')}${command.topic && `. ${capitalise(command.topic)}`}`;
  const hazards = hazardsOf(inputs, command, verdict, context);
  const harmless = inputs.filter((input) => !hazards.get(input));
  const withheld = inputs.filter((input) => hazards.get(input) && !('level' in input));
  const needsOne = withheld.some((input) => ('option' in input ? input.option.required : input.operand.required));

  const variants: Variant[] = [];
  if (effect === 'unknown' || effect === 'destructive' || needsOne) {
    const destroys = effect === 'destructive' || command.options.some(isForcing);
    const reason =
      effect === 'read' || effect === 'write'
        ? 'An input that it requires may write or run something.'
        : verdict.reason;
    variants.push({ words, description, effect: destroys ? 'destructive' : 'unknown', reason, inputs });
  } else {
    const twin = [...context.idPrefix, ...words];
    twin.push(`${twin.pop()}_unrestricted`);
    const names = withheld.map((input) => input.name).join(', ');
    const notes = withheld.length > 0 ? [`Offered only by ${toModuleId(twin)}, which needs approval: ${names}.`] : [];
    variants.push({ words, description, ...verdict, inputs: harmless, notes });
    if (withheld.length > 0) {
      variants.push({
        words: [...words, UNRESTRICTED],
        description: `${description.replace(/\.$/, '')}, with the options that need approval`,
        effect: withheld.some((input) => hazards.get(input) === 'forces or deletes') ? 'destructive' : 'unknown',
        reason: `It offers inputs that may write, run or force: ${names}.`,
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
    const reason = `The built-in, model-labelled table says that it only reads when given ${mode.fixedArgs.join(' ')}.`;
    variants.push({ ...mode, words: [...words, mode.name], effect: 'read', reason, inputs: modeInputs });
  }
  return variants.map((variant, index) => toModule(command, variant, context, index === 0));
}

/** Stands in the words of a variant for the suffix of its ID. No subcommand can be spelled like this. */
const UNRESTRICTED = '(unrestricted)';

/** Why each input needs approval, if it does. */
function hazardsOf(inputs: Input[], command: CommandDoc, verdict: Verdict, context: ProgramContext) {
  const hazards = new Map<Input, string | undefined>();
  const withheldOperands = new Set<string>();
  for (const input of inputs) {
    if ('operand' in input) {
      const { name, needs = [] } = input.operand;
      const hazard = isActiveOperand(name) ? 'is run or written to' : undefined;
      const follows = needs.find((other) => withheldOperands.has(other));
      hazards.set(input, hazard ?? (follows && `needs ${follows}`));
      if (hazards.get(input)) withheldOperands.add(name);
      continue;
    }
    const { option, level } = input;
    const { allow, gate } = context.overrideOf(level === undefined ? command.path : command.path.slice(0, level + 1));
    const named = (flags?: string[]) => [option.flag, ...option.aliases].some((flag) => flags?.includes(flag));
    // Of a command that nobody has labelled, a switch's name alone is not enough.
    const doubt = verdict.inferred && !option.description && !option.value ? 'is not described' : undefined;
    if (named(gate)) hazards.set(input, hazardOf(option) ?? 'is not known to be harmless');
    else if (!named(allow)) hazards.set(input, hazardOf(option) ?? doubt);
  }
  return hazards;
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
      'x-effect-reason': variant.reason,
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
    warnings: isMain ? command.warnings : [],
  };
}

function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
