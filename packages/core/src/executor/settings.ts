import { fail } from '../base/errors/module-error.js';
import type { Config } from '../config/config.js';
import { Redactor } from '../config/redaction/redactor.js';
import { ApprovalPolicy } from '../governance/approval/policy.js';
import type { CallBudgetOptions } from '../model/context/call-budget.js';
import type { Context } from '../model/context/context.js';
import { ContextLogger, type Logger } from '../model/context/logger.js';

function configuredBudget(config: Config): CallBudgetOptions | undefined {
  if (!config.has('executor.budget')) return undefined;
  const estimatedCosts = config.get<Record<string, number>>('executor.budget.estimated_costs');
  for (const [id, cost] of Object.entries(estimatedCosts ?? {})) {
    if (Number.isSafeInteger(cost) && cost >= 0) continue;
    const where = config.where('executor.budget.estimated_costs');
    throw fail('CONFIG_INVALID', `${where}: the cost of "${id}" must be a whole number, 0 or more.`);
  }
  const [maxCalls, maxCost] = ['max_calls', 'max_cost'].map((key) => config.get<number>(`executor.budget.${key}`));
  return { maxCalls, maxCost, estimatedCosts };
}

/** The configuration that calls need, read once for each revision of it. */
export class Settings {
  readonly revision: number;
  readonly defaultTimeout: number;
  readonly globalTimeout: number;
  readonly maxCallDepth: number;
  readonly maxModuleRepeat: number;
  readonly maxMergeDepth: number;
  /** Set under `audit.record_inputs`. */
  readonly maxRecordedBytes: number | undefined;
  /** The limits that each call tree gets afresh. */
  readonly budget: CallBudgetOptions | undefined;
  readonly approval: ApprovalPolicy;
  readonly redactor: Redactor;

  constructor(config: Config) {
    this.revision = config.revision;
    this.defaultTimeout = config.get<number>('executor.default_timeout', 30_000);
    this.globalTimeout = config.get<number>('executor.global_timeout', 60_000);
    this.maxCallDepth = config.get<number>('executor.max_call_depth', 32);
    this.maxModuleRepeat = config.get<number>('executor.max_module_repeat', 3);
    this.maxMergeDepth = config.get<number>('stream.max_merge_depth', 32);
    this.maxRecordedBytes = config.get('audit.record_inputs')
      ? config.get<number>('audit.max_input_bytes', 16_384)
      : undefined;
    this.budget = configuredBudget(config);
    this.approval = new ApprovalPolicy(config);
    this.redactor = new Redactor({
      sensitiveKeys: config.get<string[]>('obs.redaction.sensitive_keys'),
      regexPatterns: config.get<string[]>('obs.redaction.regex_patterns'),
      replacement: config.get<string>('obs.redaction.replacement'),
    });
  }
}

/** The logger that the configuration describes. It hides the secrets that the executor's redactor knows. */
export function configuredLogger(executor: Context['executor']): Logger {
  const { config } = executor;
  const logger = new ContextLogger({
    level: config.get<string>('logging.level'),
    format: config.get<'json' | 'text'>('logging.format'),
  });
  logger.source = { boundTo: executor };
  return logger;
}
