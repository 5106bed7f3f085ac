import type { IncomingHttpHeaders } from 'node:http';
import { createIdentity, type Identity } from '@apcore/core';
import { checkedIdentity, isRecord } from '@apcore/core/kit';
import { type Authenticator, HttpError } from '@apcore/http';
import { type CanActivate, HttpException } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { Module } from '@nestjs/core/injector/module.js';
import { executionContextOf, lazyContextId } from '../calls/call-scope.js';
import { textOf } from '../calls/exceptions.js';
import { refusingGuard } from '../calls/guards.js';
import type { EndpointOptions } from '../options.js';
import { componentsOf, moduleRefOf, type Resolver, resolverOf } from '../tools/components.js';
import { resolversOf } from '../tools/enhancers.js';
import { frameworkRequestOf } from './mount.js';

/** The caller whom the guards let in without saying who it is. */
const ANONYMOUS = createIdentity('anonymous', 'anonymous');

/** What endpoint guards see as the class and the handler. It has no metadata. */
class ApcoreEndpoint {
  handle(): void {}
}

/** The identity of `request.user`. Its other fields are not copied, since a user record may hold a password hash. */
export function identityOf(user: unknown, identify: EndpointOptions['identify']): Identity | null {
  if (user == null) return null;
  if (identify) return checkedIdentity(identify(user) as Identity);
  const fields = isRecord(user) ? user : { id: user };
  const id = fields.id ?? fields.sub ?? fields.userId;
  if (typeof id !== 'string' && typeof id !== 'number' && typeof id !== 'bigint') {
    throw new TypeError('request.user has no id, sub or userId. Say who it is with the option `identify`.');
  }
  const roles = [fields.roles ?? fields.role ?? []].flat().filter((role) => typeof role === 'string');
  return createIdentity(String(id), 'user', roles);
}

/** An authenticator that asks Nest guards. A guard that the application provides is used, and any other is made. */
export async function guardAuthenticator(
  { guards = [], identify }: EndpointOptions,
  modules: ModulesContainer,
  home: Module,
): Promise<Authenticator> {
  const components = componentsOf(modules);
  const resolvers: Resolver<CanActivate>[] = [];
  for (const guard of guards) {
    const provided = components.find(({ wrapper, type }) => wrapper.token === guard || type === guard);
    if (provided) resolvers.push(resolverOf(provided.wrapper, provided.host));
    else resolvers.push(...(await resolversOf<CanActivate>([guard], 'canActivate', home, 'The endpoint')));
  }
  return {
    securitySchemes: () => ({ bearer: { type: 'http', scheme: 'bearer' } }),
    async authenticate(headers, { raw }) {
      const request = frameworkRequestOf(raw);
      const host = executionContextOf(request, ApcoreEndpoint, ApcoreEndpoint.prototype.handle);
      try {
        const refused = await refusingGuard(resolvers, host, lazyContextId(request, moduleRefOf(home)));
        if (refused) return refusal(headers, 403, 'Access denied.');
      } catch (thrown) {
        if (!(thrown instanceof HttpException) || thrown.getStatus() >= 500) throw thrown;
        return refusal(headers, thrown.getStatus(), textOf(thrown));
      }
      return identityOf(Reflect.get(request, 'user'), identify) ?? ANONYMOUS;
    },
  };
}

/** Without credentials the gateway answers: it asks for them, and still serves what is public, such as the Agent Card. */
function refusal(headers: IncomingHttpHeaders, status: number, message: string): null {
  const offered = headers.authorization ?? headers['x-api-key'];
  if (offered === undefined && (status === 401 || status === 403)) return null;
  throw new HttpError(status, status === 401 ? 'invalid_token' : 'forbidden', message);
}
