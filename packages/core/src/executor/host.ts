import type { InFlight } from '../base/values/in-flight.js';
import type { Redactor } from '../config/redaction/redactor.js';
import type { ACL } from '../governance/acl/acl.js';
import type { IdentityRules } from '../governance/approval/entitlement.js';
import type { Store } from '../governance/storage/store.js';
import type { ApprovalHandler } from '../model/approval/types.js';
import type { AuditSink } from '../model/audit/types.js';
import type { Context } from '../model/context/context.js';
import type { Logger } from '../model/context/logger.js';
import type { EventEmitter } from '../model/events/emitter.js';
import type { MiddlewareHooks } from '../model/middleware/middleware.js';
import type { ModuleDescriptor } from '../model/module/types.js';
import type { CallObserver } from '../model/pipeline.js';
import type { Registry } from '../registry/registry.js';
import type { Approvals } from './approvals.js';
import type { Plan } from './plan.js';
import type { Settings } from './settings.js';

/** What a call and its steps use of the executor that runs them. */
export interface CallHost extends IdentityRules {
  readonly registry: Registry;
  readonly settings: Settings;
  readonly plan: Plan;
  readonly middlewares: readonly MiddlewareHooks[];

  readonly acl: ACL | null;
  readonly approvals: Approvals;
  readonly approvalHandler: ApprovalHandler | null;
  readonly store: Store | undefined;

  readonly events: EventEmitter;
  readonly logger: Logger;
  readonly redactor: Redactor;
  readonly observers: readonly CallObserver[];
  readonly auditSinks: readonly AuditSink[];
  /** The calls under way, which a shutdown waits for. */
  readonly calls: InFlight;

  callable(context?: Context | null): ModuleDescriptor[];
}
