import { AsyncResource } from 'node:async_hooks';
import type { Context, JsonObject } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import { HttpException, type Type, ValidationPipe } from '@nestjs/common';
import type { ModuleRef } from '@nestjs/core';
import { defer, from, fromEvent, isObservable, lastValueFrom, mergeAll, type Observable, takeUntil } from 'rxjs';
import type { Resolver } from '../tools/components.js';
import { type Enhancers, instancesOf } from '../tools/enhancers.js';
import type { Parameter } from '../tools/parameters.js';
import { CallScope } from './call-scope.js';
import { ChunkChannel } from './chunks.js';
import { type Current, currentCall } from './current.js';
import { textOf, translated } from './exceptions.js';
import { refusingGuard } from './guards.js';
import { plainCopy } from './plain-copy.js';

/** All that is known of a method before its first call. */
export interface MethodPlan extends Enhancers {
  type: Type;
  method: string;
  handler: () => unknown;
  moduleRef: ModuleRef;
  owner: Resolver<object>;
  parameters: Parameter[];
}

const denied = (reason: string) => fail('ACL_DENIED', `Access denied: ${reason}`);

/** Calls one method as Nest would: guards, interceptors, pipes, and then the method of the right instance. */
export class MethodRunner {
  private readonly admitted = new WeakMap<Context, CallScope>();

  constructor(private readonly plan: MethodPlan) {}

  get guarded(): boolean {
    return this.plan.guards.length > 0;
  }

  /** Runs the guards, once for each call. */
  async admit(inputs: JsonObject, context: Context): Promise<CallScope> {
    const earlier = this.admitted.get(context);
    if (earlier) return earlier.setInputs(inputs);
    const scope = new CallScope(context, this.plan).setInputs(inputs);
    if (!this.guarded) return scope;
    const guard = await within(context, () =>
      refusingGuard(this.plan.guards, scope.host, scope.contextId).catch((thrown: unknown) => {
        throw thrown instanceof HttpException && thrown.getStatus() === 403 ? denied(textOf(thrown)) : thrown;
      }),
    );
    if (guard) throw denied(`the guard ${guard.constructor.name} refused.`);
    this.admitted.set(context, scope);
    return scope;
  }

  /** The method's result, or the last value of its Observable. */
  async call(inputs: JsonObject, context: Context): Promise<unknown> {
    const scope = await this.admit(inputs, context);
    return within(context, async () => {
      const result =
        this.plan.interceptors.length === 0
          ? await this.invoke(scope)
          : await this.intercepted(scope, (value) => (isObservable(value) ? value : from([value])));
      if (!isObservable(result)) return result;
      const { signal } = context;
      const last = await lastValueFrom(result.pipe(takeUntil(fromEvent(signal, 'abort'))), { defaultValue: undefined });
      signal.throwIfAborted();
      return last;
    });
  }

  /** Each value of the method's async generator or Observable. */
  async *stream(inputs: JsonObject, context: Context): AsyncGenerator<unknown> {
    const scope = await this.admit(inputs, context);
    const current: Current = { context };
    const channel = new ChunkChannel();
    let chunks: AsyncGenerator<unknown> | undefined;
    try {
      const values = await currentCall.run(current, () => this.intercepted(scope, (value) => channel.source(value)));
      const reader = channel.read(values, context.signal);
      chunks = reader;
      for (;;) {
        const { done, value } = await currentCall.run(current, () => reader.next());
        if (done) return;
        yield value;
      }
    } catch (thrown) {
      throw translated(thrown);
    } finally {
      await chunks?.return(undefined);
      current.context = undefined;
    }
  }

  private async intercepted(
    scope: CallScope,
    observe: (result: unknown) => Observable<unknown>,
  ): Promise<Observable<unknown>> {
    const interceptors = await instancesOf(this.plan.interceptors, scope.contextId);
    const level = async (depth: number): Promise<Observable<unknown>> => {
      const interceptor = interceptors[depth];
      if (!interceptor) return observe(await this.invoke(scope));
      // Bound in `handle`, so that an async context that the interceptor opens reaches the method.
      const handle = () => defer(AsyncResource.bind(() => level(depth + 1))).pipe(mergeAll());
      return interceptor.intercept(scope.host, { handle });
    };
    return level(0);
  }

  private async invoke(scope: CallScope): Promise<unknown> {
    const { plan } = this;
    const owner = await plan.owner(scope.contextId);
    const shared = await instancesOf(plan.pipes, scope.contextId);
    const values: unknown[] = [];
    for (const { index, read, piped, instantiate, pipes: own } of plan.parameters) {
      let value = await read(scope);
      if (piped) {
        const pipes = [...shared, ...(await instancesOf(own, scope.contextId))];
        if (piped.type !== 'custom' && (instantiate || pipes.length > 0)) value = plainCopy(value);
        for (const pipe of pipes) value = await pipe.transform(value, piped);
        // A ValidationPipe has its own setting for whether the method gets an instance.
        if (instantiate && !pipes.some((pipe) => pipe instanceof ValidationPipe)) value = instantiate(value);
      }
      values[index] = value;
    }
    return Reflect.apply(Reflect.get(owner, plan.method), owner, values);
  }
}

async function within<T>(context: Context, work: () => Promise<T>): Promise<T> {
  const current: Current = { context };
  try {
    return await currentCall.run(current, work);
  } catch (thrown) {
    throw translated(thrown);
  } finally {
    current.context = undefined;
  }
}
