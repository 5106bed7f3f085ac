import type { Executor } from '../../../executor/executor.js';
import { handlerRevision } from '../../../governance/acl/conditions.js';
import type { Context } from '../../../model/context/context.js';
import type { ModuleDescriptor } from '../../../model/module/types.js';

const MAX_CALLERS = 256;

/**
 * Which of a fixed list of modules a caller may be shown. Asking the ACL about each module takes longer than a search,
 * so its answers are kept for each caller until a rule changes.
 */
export class Visibility {
  private readonly callers = new Map<string, Uint8Array>();
  private basis: unknown[] = [];

  constructor(
    private readonly executor: Executor,
    private readonly modules: readonly ModuleDescriptor[],
  ) {}

  /** 1 for each module that is switched on and that the ACL could let this caller call, and 0 for the others. */
  of(context: Context): Uint8Array<ArrayBuffer> {
    const { modules } = this;
    const { toggles } = this.executor.registry;
    const shown = this.permitted(context).slice();
    for (let at = 0; at < modules.length; at++) if (toggles.isDisabled(modules[at]?.moduleId ?? '')) shown[at] = 0;
    return shown;
  }

  private permitted(context: Context): Uint8Array {
    const { executor, callers } = this;
    const { acl, plan } = executor;
    if (acl === null) return new Uint8Array(this.modules.length).fill(1);
    const ask = () => Uint8Array.from(this.modules, ({ moduleId }) => Number(executor.mayKnow(moduleId, context)));
    // A custom condition may read anything, such as the clock.
    if (handlerRevision > 0) return ask();

    const basis = [plan, acl.defaultEffect, ...acl.rules];
    if (basis.length !== this.basis.length || basis.some((part, at) => part !== this.basis[at])) callers.clear();
    this.basis = basis;
    // No built-in condition reads the attributes, and they need not be JSON.
    const key = JSON.stringify([context.callChain, context.identity], (name, value) =>
      name === 'attrs' ? undefined : value,
    );
    const permitted = callers.get(key) ?? ask();
    if (callers.size >= MAX_CALLERS) callers.clear();
    callers.set(key, permitted);
    return permitted;
  }
}
