import { fail, messageOf } from '../base/errors/module-error.js';
import { checkShape, closed, flag, type Shape, text, texts } from '../base/files/shape.js';
import { camelCase } from '../base/text/case.js';
import { didYouMean } from '../base/text/nearest.js';
import { isRecord, type JsonObject } from '../base/values/record.js';
import { Config } from '../config/config.js';
import { importTarget } from '../loading/bindings/target.js';
import type { Logger } from '../model/context/logger.js';
import type { Step, StepMiddleware, StepSettings } from '../model/pipeline.js';
import { ExecutionStrategy, type StrategyInfo, withSettings } from './strategy.js';

/** Gives what a `path:Name` handler exports. */
type HandlerResolver = (handler: string) => Promise<unknown>;

interface Section {
  remove?: string[];
  configure?: Record<string, JsonObject>;
  steps?: (JsonObject & {
    name: string;
    type?: string;
    handler?: string;
    config?: JsonObject;
    after?: string;
    before?: string;
  })[];
  step_middleware?: { handler: string; config?: JsonObject }[];
}

const SETTINGS: Record<string, Shape> = {
  match_modules: texts('Runs the step only for these ID patterns.'),
  ignore_errors: flag('Logs a failure and goes on.'),
  pure: flag('Runs the step in dry runs too.'),
  timeout_ms: { type: 'integer', minimum: 0 },
};
const HANDLER = {
  handler: text('path:Name of a class, factory or object.'),
  config: { type: 'object' } satisfies Shape,
};
const STEP = closed({
  ...SETTINGS,
  ...HANDLER,
  name: text('Unique.'),
  type: text('A registered step type.'),
  after: text('A step.'),
  before: text('A step.'),
});
const SECTION = closed({
  remove: texts('Steps to leave out.'),
  configure: { type: 'object' },
  steps: { type: 'array', items: { ...STEP, required: ['name'] } },
  step_middleware: { type: 'array', items: { ...closed(HANDLER), required: ['handler'] } },
});

const stepTypes = new Map<string, (config: JsonObject) => Omit<Step, 'name'>>();

/** Names a kind of step, so that `pipeline.steps` in the configuration can add it by `type`. */
export function registerStepType(type: string, factory: (config: JsonObject) => Omit<Step, 'name'>): void {
  stepTypes.set(type, factory);
}

/** Forgets a step type. False if there was none of that name. */
export function unregisterStepType(type: string): boolean {
  return stepTypes.delete(type);
}

/** The names given to {@link registerStepType}. */
export function registeredStepTypes(): string[] {
  return [...stepTypes.keys()];
}

function settingsOf(entry: JsonObject): StepSettings {
  return Object.fromEntries(
    Object.keys(SETTINGS).flatMap((key) => (entry[key] == null ? [] : [[camelCase(key), entry[key]]])),
  );
}

/** A class is constructed and a function is called, each with the entry's `config`. An object is taken as it is. */
async function instantiate(exported: unknown, config: JsonObject = {}): Promise<unknown> {
  if (typeof exported !== 'function') return exported;
  const isClass = Object.getOwnPropertyDescriptor(exported, 'prototype')?.writable === false;
  return isClass ? Reflect.construct(exported, [config]) : exported(config);
}

async function buildStep(
  entry: NonNullable<Section['steps']>[number],
  resolve: HandlerResolver,
  config: Config,
): Promise<Step> {
  const { name, type, handler } = entry;
  if ((type == null) === (handler == null)) throw new Error('give either "type" or "handler".');
  if ((entry.after == null) === (entry.before == null)) throw new Error('give either "after" or "before".');
  if (type != null && !stepTypes.has(type))
    throw new Error(`no step type is called "${type}".${didYouMean(type, stepTypes.keys())}`);
  const longest = config.get<number>('validation.pipeline.step_name_max_length') ?? Infinity;
  if (name.length > longest) throw new Error(`the name is longer than ${longest} characters.`);
  const slowest = config.get<number>('validation.pipeline.timeout_ms_max') ?? Infinity;
  if (Number(entry.timeout_ms) > slowest) throw new Error(`timeout_ms is above ${slowest}.`);
  const step = await instantiate(handler == null ? stepTypes.get(type ?? '') : await resolve(handler), entry.config);
  if (!isRecord(step) || typeof step.execute !== 'function')
    throw new Error(`"${handler ?? type}" gives no execute function.`);
  return withSettings(step as unknown as Step, { name, ...settingsOf(entry) });
}

/** Applies a `pipeline` section to a copy of a strategy: `remove`, then `configure`, then `steps`. */
export async function configuredPipeline(
  base: ExecutionStrategy,
  config: Config,
  logger?: Logger,
  resolveFrom?: readonly string[],
): Promise<{ strategy: ExecutionStrategy; hooks: StepMiddleware[] }> {
  const at = async (path: (string | number)[], change: () => unknown): Promise<void> => {
    try {
      await change();
    } catch (cause) {
      throw fail('PIPELINE_CONFIGURATION_ERROR', `${config.where(path.join('.'))}: ${messageOf(cause)}`, { cause });
    }
  };
  const checkForm = async (value: unknown, shape: Shape, path: string[]): Promise<void> => {
    const [fault] = checkShape(value, shape, path);
    if (fault) await at(fault.path, () => Promise.reject(fault));
  };

  const resolve: HandlerResolver = async (handler) => {
    const { exports, name } = await importTarget(handler, { projectDir: config.projectDir, resolveFrom });
    if (exports[name] !== undefined) return exports[name];
    throw new Error(`the handler "${handler}" has no export "${name}".${didYouMean(name, Object.keys(exports))}`);
  };

  const given = config.get('pipeline');
  await checkForm(given, SECTION, ['pipeline']);
  const section = given as Section;
  const strategy = new ExecutionStrategy(base.name, base.steps);
  strategy.logger = logger;
  for (const [index, name] of (section.remove ?? []).entries())
    await at(['pipeline', 'remove', index], () => strategy.remove(name));
  for (const [name, entry] of Object.entries(section.configure ?? {})) {
    await checkForm(entry, closed(SETTINGS), ['pipeline', 'configure', name]);
    await at(['pipeline', 'configure', name], () => strategy.configure(name, settingsOf(entry)));
  }
  for (const [index, entry] of (section.steps ?? []).entries()) {
    await at(['pipeline', 'steps', index], async () => {
      const step = await buildStep(entry, resolve, config);
      return entry.after ? strategy.insertAfter(entry.after, step) : strategy.insertBefore(entry.before ?? '', step);
    });
  }
  const hooks: StepMiddleware[] = [];
  for (const [index, { handler, config: options }] of (section.step_middleware ?? []).entries()) {
    await at(['pipeline', 'step_middleware', index], async () => {
      const made = (await instantiate(await resolve(handler), options)) as StepMiddleware | undefined;
      if (!(made?.beforeStep ?? made?.afterStep ?? made?.onStepError))
        throw new Error(`"${handler}" gives no step hooks.`);
      hooks.push(made as StepMiddleware);
    });
  }
  return { strategy, hooks };
}

/** What {@link configuredPipeline} will make, told without importing a handler. A fault is left for it to report. */
export function configuredInfo(base: ExecutionStrategy, config: Config): StrategyInfo {
  const given = config.get('pipeline');
  const { remove, steps }: Section = checkShape(given, SECTION).length === 0 ? (given as Section) : {};
  const names = base.stepNames().filter((name) => !remove?.includes(name));
  for (const { name, after, before } of steps ?? []) {
    const anchor = names.indexOf(after ?? before ?? '');
    if (anchor >= 0) names.splice(after ? anchor + 1 : anchor, 0, name);
  }
  return { name: base.name, stepCount: names.length, stepNames: names, description: names.join(' → ') };
}

/** The standard strategy with a `pipeline` section applied, written as in the configuration file. */
export async function buildStrategyFromConfig(pipeline: JsonObject): Promise<ExecutionStrategy> {
  const { strategy, hooks } = await configuredPipeline(ExecutionStrategy.preset('standard'), new Config({ pipeline }));
  if (hooks.length === 0) return strategy;
  throw fail(
    'PIPELINE_CONFIGURATION_ERROR',
    'A strategy cannot hold step_middleware. Add it with executor.useStepMiddleware.',
  );
}
