import { Scope, type Type } from '@nestjs/common';
import { type ContextId, ModuleRef, type ModulesContainer } from '@nestjs/core';
import type { InstanceWrapper } from '@nestjs/core/injector/instance-wrapper.js';
import type { Module } from '@nestjs/core/injector/module.js';

/** A provider or controller, as Nest's container holds it. */
export interface Component {
  type: Type;
  wrapper: InstanceWrapper;
  host: Module;
}

/** Gives the instance of something for one call. It asks for the call's context ID only if it needs one. */
export type Resolver<T> = (contextId: () => ContextId) => T | Promise<T>;

/** Every provider and controller that has a class. An object known under several tokens is given once. */
export function componentsOf(modules: ModulesContainer): Component[] {
  const found = new Map<unknown, Component>();
  for (const host of modules.values()) {
    for (const wrapper of [...host.providers.values(), ...host.controllers.values()]) {
      const { instance, metatype, inject, isAlias } = wrapper;
      const isClass = metatype && !inject;
      const type: unknown = isClass ? metatype : instance && Object.getPrototypeOf(instance)?.constructor;
      if (isAlias || typeof type !== 'function' || type === Object) continue;
      const key = instance ?? wrapper;
      if (isClass || !found.has(key)) found.set(key, { type: type as Type, wrapper, host });
    }
  }
  return [...found.values()];
}

export function moduleRefOf(host: Module): ModuleRef {
  return host.getProviderByKey<ModuleRef>(ModuleRef).instance;
}

/** A singleton as it is; anything request-scoped or transient, anew for each call. */
export function resolverOf<T>(wrapper: InstanceWrapper, host: Module): Resolver<T> {
  if (wrapper.isDependencyTreeStatic() && wrapper.scope !== Scope.TRANSIENT) return () => wrapper.instance;
  return (contextId) => moduleRefOf(host).resolve(wrapper.token, contextId(), { strict: true });
}
