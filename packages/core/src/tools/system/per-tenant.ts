import type { IdentityRules } from '../../governance/approval/entitlement.js';
import type { Context } from '../../model/context/context.js';
import type { CallEnd, CallObserver, PipelineContext } from '../../model/pipeline.js';
import { obtain } from '../../services/telemetry/bounded.js';

const MAX_TENANTS = 1_000;

/** Keeps a collector for all calls and one for each tenant, so that a remote caller reads only their own tenant's. */
export class PerTenant<Collector extends CallObserver> implements CallObserver {
  readonly all: Collector;
  private readonly tenants = new Map<string, Collector>();

  constructor(
    private readonly rules: IdentityRules,
    private readonly create: () => Collector,
  ) {
    this.all = create();
  }

  end(call: PipelineContext, end: CallEnd): void {
    this.all.end?.(call, end);
    const tenant = this.rules.tenantOf(call.context.identity);
    if (tenant != null) obtain(this.tenants, tenant, MAX_TENANTS, this.create).end?.(call, end);
  }

  /** The host program and the local command read all calls, and a remote caller without a tenant reads none. */
  seenBy({ identity, surface }: Context): Collector {
    const tenant = surface === 'code' || surface === 'cli' ? undefined : this.rules.tenantOf(identity);
    if (tenant === undefined) return this.all;
    return (tenant === null ? undefined : this.tenants.get(tenant)) ?? this.create();
  }
}
