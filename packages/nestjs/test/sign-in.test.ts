import { createHmac } from 'node:crypto';
import { ACL } from '@apcore/core';
import { Inject, Injectable, Module, Scope, UseGuards } from '@nestjs/common';
import { APP_GUARD, REQUEST } from '@nestjs/core';
import { AuthGuard, PassportStrategy } from '@nestjs/passport';
import { Throttle, ThrottlerGuard, ThrottlerModule } from '@nestjs/throttler';
import { ExtractJwt, Strategy } from 'passport-jwt';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ApcoreMcpService, ApTool, getCurrentIdentity, JWTAuthenticator } from '../src/index.js';
import { start } from './application.js';
import { bearer, connect, post } from './clients.js';

const secret = 's'.repeat(32);

function token(seconds) {
  const claims = { sub: 'clerk-1', exp: Math.floor(Date.now() / 1000) + seconds };
  const body = [{ alg: 'HS256' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return bearer(`${body}.${createHmac('sha256', secret).update(body).digest('base64url')}`);
}

class Desk {
  @ApTool({ description: 'Say who is asking' })
  @Throttle({ default: { limit: 1, ttl: 600_000 } })
  who() {
    return { id: getCurrentIdentity()?.id };
  }

  @ApTool({ description: 'Close the desk' })
  @UseGuards({ canActivate: (host) => host.switchToHttp().getRequest().user !== undefined })
  close() {}
}
const providers = [Desk];

describe('signing in', () => {
  it('takes a JWT, and answers an expired one with 401', async () => {
    const { url } = await start({ providers }, { mcp: { authenticator: new JWTAuthenticator({ secret }) } });
    expect(await (await connect(`${url}/mcp`, token(600))).call('desk-who')).toEqual({ id: 'clerk-1' });
    expect((await post(`${url}/mcp`, {}, token(-600))).status).toBe(401);
  });

  it.each([{}, { port: 0 }])("works with Passport's guard and the throttler: %j", async (place) => {
    @Injectable()
    class JwtStrategy extends PassportStrategy(Strategy) {
      constructor() {
        super({ secretOrKey: secret, jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken() });
      }

      validate({ sub }) {
        return { userId: sub };
      }
    }
    const JwtGuard = AuthGuard('jwt');
    const globals = [JwtGuard, ThrottlerGuard].map((useClass) => ({ provide: APP_GUARD, useClass }));
    const { app } = await start(
      { providers: [Desk, JwtStrategy, ...globals], imports: [ThrottlerModule.forRoot([{ limit: 9, ttl: 600_000 }])] },
      { mcp: { ...place, guards: [JwtGuard] } },
    );
    const { url } = app.get(ApcoreMcpService);
    const { call } = await connect(url, token(600));
    expect(await call('desk-who')).toEqual({ id: 'clerk-1' });
    expect((await call('desk-who')).error.code).toBe('TOO_MANY_REQUESTS');
    expect((await post(url, {}, token(-600))).status).toBe(401);
  });

  it('takes a request-scoped guard behind request-scoped middleware, and a user of any shape', async () => {
    @Injectable({ scope: Scope.REQUEST })
    class Lookup {
      constructor(@Inject(REQUEST) private readonly request) {}

      use(_request, _response, next) {
        this.request.account = { login: 'account-1' };
        next();
      }

      canActivate() {
        this.request.user = this.request.account;
        return true;
      }
    }
    @Module({ providers: [Lookup] })
    class Accounts {
      configure(consumer) {
        consumer.apply(Lookup).forRoutes('{*path}');
      }
    }
    const mcp = { guards: [Lookup], identify: ({ login }) => ({ id: login }) };
    const { url } = await start({ providers, imports: [Accounts] }, { mcp });
    expect(await (await connect(`${url}/mcp`)).call('desk-who')).toEqual({ id: 'account-1' });
  });

  it('keeps public modules listed when a guard allows but sets no user', async () => {
    const guards = [
      { canActivate: (host) => host.switchToHttp().getRequest().headers.authorization === 'Bearer right' },
    ];
    const acl = new ACL([
      { callers: ['*'], targets: ['desk.close'], effect: 'allow' },
      { callers: ['*'], targets: ['*'], effect: 'allow', conditions: { identity_types: ['user'] } },
    ]);
    const { url } = await start({ providers }, { acl, mcp: { guards, explorer: true } });
    const { tools, call } = await connect(`${url}/mcp`, bearer('right'));
    expect(await tools()).toEqual(['desk-close']);
    // The method's own guard still finds no user.
    expect((await call('desk-close')).error.code).toBe('ACL_DENIED');
    expect((await post(`${url}/mcp`, {}, bearer('wrong'))).status).toBe(403);
    expect((await post(`${url}/mcp`, {})).status).toBe(401);
    expect((await fetch(`${url}/explorer/api/modules`)).status).toBe(401);
  });

  const guards = [{ canActivate: () => true }];
  it.each([
    [{ mcp: { guards, requireAuth: false } }, /`requireAuth` cannot be given/],
    [{ mcp: { guards }, a2a: true }, /`a2a` would offer the same modules to anyone/],
    [{ mcp: { guards, transport: 'stdio' } }, /stdio has none/],
  ])('refuses settings that would let callers around the guards: %j', async (options, message) => {
    const { write } = process.stdout;
    onTestFinished(() => void Object.assign(process.stdout, { write }));
    await expect(start({ providers }, options)).rejects.toThrow(message);
  });
});
