import type { CanActivate, ExecutionContext } from '@nestjs/common';
import type { ContextId } from '@nestjs/core';
import { isObservable, lastValueFrom } from 'rxjs';
import type { Resolver } from '../tools/components.js';

/** Runs guards in order, and gives the first that says no. */
export async function refusingGuard(
  guards: readonly Resolver<CanActivate>[],
  host: ExecutionContext,
  contextId: () => ContextId,
): Promise<CanActivate | undefined> {
  for (const resolve of guards) {
    const guard = await resolve(contextId);
    const answer = await guard.canActivate(host);
    if (!(isObservable(answer) ? await lastValueFrom(answer, { defaultValue: false }) : answer)) return guard;
  }
  return undefined;
}
