import {
  type CanActivate,
  ClassSerializerInterceptor,
  type NestInterceptor,
  type PipeTransform,
  type Type,
} from '@nestjs/common';
import type { ApplicationConfig, ContextId } from '@nestjs/core';
import type { InstanceWrapper } from '@nestjs/core/injector/instance-wrapper.js';
import type { Module } from '@nestjs/core/injector/module.js';
import type { ApcoreModuleOptions } from '../options.js';
import { type Component, moduleRefOf, type Resolver, resolverOf } from './components.js';
import { unusable } from './faults.js';

/** What runs around one method, in Nest's order: global, class, method. */
export interface Enhancers {
  guards: Resolver<CanActivate>[];
  pipes: Resolver<PipeTransform>[];
  interceptors: Resolver<NestInterceptor>[];
}

/** The application's global enhancers that apply to modules, and the names of the interceptors that do not. */
export function globalEnhancers(
  config: ApplicationConfig,
  chosen: ApcoreModuleOptions['globalInterceptors'] = [],
): Enhancers & { leftOut: string[] } {
  const fixed = <T>(instances: T[]): Resolver<T>[] => instances.map((instance) => () => instance);
  const scoped = <T>(wrappers: InstanceWrapper[]): Resolver<T>[] =>
    wrappers.map((wrapper) => resolverOf(wrapper, wrapper.host as Module));
  const leftOut: string[] = [];
  const applies = (instance: object): boolean => {
    // The serializer keeps @Exclude() fields from callers, so leaving it out would leak them.
    if (chosen === true || [ClassSerializerInterceptor, ...chosen].some((type) => instance instanceof type))
      return true;
    leftOut.push(instance.constructor.name);
    return false;
  };
  const scopedInterceptors = config
    .getGlobalRequestInterceptors()
    .filter(({ metatype }) => applies(Object.create(metatype?.prototype ?? Object.prototype)));
  return {
    guards: [...fixed(config.getGlobalGuards()), ...scoped<CanActivate>(config.getGlobalRequestGuards())],
    pipes: [...fixed(config.getGlobalPipes()), ...scoped<PipeTransform>(config.getGlobalRequestPipes())],
    interceptors: [
      ...fixed(config.getGlobalInterceptors().filter(applies)),
      ...scoped<NestInterceptor>(scopedInterceptors),
    ],
    leftOut,
  };
}

/** Finds the enhancers that a decorator names. One that cannot be made stops the start, so none is passed over. */
export async function resolversOf<T>(
  named: readonly unknown[],
  hook: keyof T & string,
  host: Module,
  label: string,
): Promise<Resolver<T>[]> {
  const resolvers: Resolver<T>[] = [];
  for (const each of named) {
    const wrapper = typeof each === 'function' ? host.injectables.get(each) : undefined;
    // Nest does not look at the decorators of what a factory or `useValue` provides.
    const made: unknown = wrapper
      ? (wrapper.instance ?? (each as Type).prototype)
      : typeof each === 'function'
        ? await moduleRefOf(host).create(each as Type)
        : each;
    if (typeof (made as T | undefined)?.[hook] !== 'function') {
      throw unusable(label, `its enhancer ${typeof each === 'function' ? each.name : String(each)} has no ${hook}().`);
    }
    resolvers.push(wrapper ? resolverOf(wrapper, host) : () => made as T);
  }
  return resolvers;
}

/** What a class and its method name under one of Nest's metadata keys. */
export function declared(key: string, type: Type, handler: object): unknown[] {
  return [...(Reflect.getMetadata(key, type) ?? []), ...(Reflect.getMetadata(key, handler) ?? [])];
}

export async function enhancersOf(
  { type, host }: Component,
  handler: object,
  globals: Enhancers,
  label: string,
): Promise<Enhancers> {
  const own = <T>(key: string, hook: keyof T & string) =>
    resolversOf<T>(declared(key, type, handler), hook, host, label);
  return {
    guards: [...globals.guards, ...(await own<CanActivate>('__guards__', 'canActivate'))],
    pipes: [...globals.pipes, ...(await own<PipeTransform>('__pipes__', 'transform'))],
    interceptors: [...globals.interceptors, ...(await own<NestInterceptor>('__interceptors__', 'intercept'))],
  };
}

export async function instancesOf<T>(resolvers: readonly Resolver<T>[], contextId: () => ContextId): Promise<T[]> {
  const instances: T[] = [];
  for (const resolve of resolvers) instances.push(await resolve(contextId));
  return instances;
}
