import { fail } from '../../base/errors/module-error.js';
import { didYouMean } from '../../base/text/nearest.js';
import type { Executor } from '../../executor/executor.js';
import type { ACL } from '../../governance/acl/acl.js';
import type { ApprovalHandler } from '../../model/approval/types.js';
import type { MiddlewareHooks } from '../../model/middleware/middleware.js';
import type { PolicyEvaluator } from '../../model/policy.js';
import type { Registry } from '../../registry/registry.js';
import type { Discoverer, ModuleValidator } from '../../registry/types.js';
import type { SpanExporter } from '../../services/telemetry/span.js';
import { Tracer } from '../../services/telemetry/tracer.js';

/** What each extension point takes. */
export interface Extensions {
  discoverer: Discoverer;
  module_validator: ModuleValidator;
  acl: ACL;
  approval_handler: ApprovalHandler;
  middleware: MiddlewareHooks;
  span_exporter: SpanExporter;
  policy_evaluator: PolicyEvaluator;
}

/** A place where behaviour can be replaced or added. */
export interface ExtensionPoint {
  readonly name: keyof Extensions;
  readonly description: string;
  /** Whether it keeps every extension, or only the latest. */
  readonly multiple: boolean;
}

/** An extension must have one of the `members`. */
const POINTS: (ExtensionPoint & { members: string[] })[] = [
  {
    name: 'discoverer',
    description: 'Finds modules in place of the folder scan',
    multiple: false,
    members: ['discover'],
  },
  {
    name: 'module_validator',
    description: 'Checks each module before it is registered',
    multiple: false,
    members: ['validate'],
  },
  { name: 'acl', description: 'Decides who may call what', multiple: false, members: ['asyncCheck'] },
  {
    name: 'approval_handler',
    description: 'Decides calls that need approval',
    multiple: false,
    members: ['requestApproval'],
  },
  {
    name: 'middleware',
    description: 'Runs around each call',
    multiple: true,
    members: ['before', 'after', 'onError', 'observer'],
  },
  { name: 'span_exporter', description: 'Receives a span for each call', multiple: true, members: ['export'] },
  {
    name: 'policy_evaluator',
    description: 'Judges each call after validation',
    multiple: false,
    members: ['evaluate'],
  },
];

/** Collects extensions by name, checks their shape, and applies them to a registry and executor in one step. */
export class ExtensionManager {
  private readonly extensions = new Map<string, unknown[]>();
  private readonly applied = new WeakMap<Executor, Set<unknown>>();

  listPoints(): ExtensionPoint[] {
    return POINTS.map(({ name, description, multiple }) => ({ name, description, multiple }));
  }

  /** Adds an extension, or replaces the earlier one at a point that takes only one. */
  register<Name extends keyof Extensions>(name: Name, extension: Extensions[Name]): void {
    const { multiple, members } = pointOf(name);
    if (typeof extension !== 'object' || extension === null || !members.some((member) => member in extension)) {
      throw fail('GENERAL_INVALID_INPUT', `An extension for "${name}" must be an object with ${members.join(' or ')}.`);
    }
    this.extensions.set(name, multiple ? [...this.getAll(name), extension] : [extension]);
  }

  /** The first extension at a point. */
  get<Name extends keyof Extensions>(name: Name): Extensions[Name] | null {
    return this.getAll(name)[0] ?? null;
  }

  /** In the order of registration. */
  getAll<Name extends keyof Extensions>(name: Name): Extensions[Name][] {
    return [...(this.extensions.get(pointOf(name).name) ?? [])] as Extensions[Name][];
  }

  /** False if it was not registered. What was already applied stays applied. */
  unregister<Name extends keyof Extensions>(name: Name, extension: Extensions[Name]): boolean {
    const all = this.getAll(name);
    this.extensions.set(
      name,
      all.filter((other) => other !== extension),
    );
    return all.includes(extension);
  }

  /** Puts the extensions to work. Applying again adds only those that are new. */
  apply(registry: Registry, executor: Executor): void {
    for (const discoverer of this.getAll('discoverer')) registry.setDiscoverer(discoverer);
    for (const validator of this.getAll('module_validator')) registry.setValidator(validator);
    for (const acl of this.getAll('acl')) executor.setAcl(acl);
    for (const handler of this.getAll('approval_handler')) executor.setApprovalHandler(handler);
    for (const evaluator of this.getAll('policy_evaluator')) executor.setPolicyEvaluator(evaluator);
    const applied = this.applied.get(executor) ?? new Set();
    this.applied.set(executor, applied);
    const isNew = (extension: unknown) => !applied.has(extension) && applied.add(extension);
    for (const middleware of this.getAll('middleware').filter(isNew)) executor.use(middleware);
    for (const exporter of this.getAll('span_exporter').filter(isNew))
      executor.observe(new Tracer(exporter, 1, 'full'));
  }
}

function pointOf(name: string): (typeof POINTS)[number] {
  const point = POINTS.find((candidate) => candidate.name === name);
  if (point) return point;
  const names = POINTS.map((candidate) => candidate.name);
  throw fail(
    'GENERAL_INVALID_INPUT',
    `Unknown extension point "${name}".${didYouMean(name, names)} The points are ${names.join(', ')}.`,
  );
}
