import { AsyncLocalStorage } from 'node:async_hooks';
import { Context, createIdentity, ShortCircuit } from '@apcore/core';
import {
  Body,
  ClassSerializerInterceptor,
  ConflictException,
  Controller,
  Get,
  HttpException,
  Inject,
  Injectable,
  Param,
  ParseIntPipe,
  Req,
  Scope,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR, REQUEST } from '@nestjs/core';
import { Exclude } from 'class-transformer';
import { map, Observable, of, range } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { ApcoreExecutorService, ApTool, getCurrentIdentity } from '../src/index.js';
import { start } from './application.js';
import { connect, post } from './clients.js';

const description = 'A tool';
const as = (id) => Context.create(createIdentity(id));
const requestOf = (host) => host.switchToHttp().getRequest();
async function all(chunks) {
  const read = [];
  for await (const chunk of chunks) read.push(chunk);
  return read;
}

describe('guards', () => {
  it('run before an approver or a cache is asked, and see the inputs', async () => {
    let guarded = 0;
    class Vault {
      @ApTool({ description, annotations: { requiresApproval: true } })
      @UseGuards({ canActivate: (host) => of(++guarded && requestOf(host).params.owner === requestOf(host).user.id) })
      open(@Param('owner') _owner: string) {}
    }
    const asked = [];
    const approvalHandler = { requestApproval: async ({ moduleId }) => asked.push(moduleId) && { status: 'approved' } };
    const middleware = [{ before: () => new ShortCircuit({ cached: true }) }];
    const { call } = await start({ providers: [Vault] }, { approvalHandler, middleware });
    await expect(call('vault.open', { owner: 'u1' }, as('u2'))).rejects.toMatchObject({ code: 'ACL_DENIED' });
    expect(asked).toEqual([]);
    expect(await call('vault.open', { owner: 'u1' }, as('u1'))).toEqual({ cached: true });
    expect([asked, guarded]).toEqual([['vault.open'], 2]);
  });

  it('may replace the body, as interceptors may', async () => {
    const add = (host, more) => Object.assign(requestOf(host), { body: { ...requestOf(host).body, ...more } });
    class Tenants {
      @ApTool({ description })
      @UseGuards({ canActivate: (host) => Boolean(add(host, { tenant: 'own' })) })
      @UseInterceptors({ intercept: (host, next) => add(host, { seen: true }) && next.handle() })
      save(@Body() body: object) {
        return body;
      }
    }
    const { call } = await start({ providers: [Tenants] });
    expect(await call('tenants.save', { tenant: 'other' })).toEqual({ tenant: 'own', seen: true });
  });

  it('may be global and request-scoped, and apply to code, controllers, MCP and the Explorer', async () => {
    @Injectable({ scope: Scope.REQUEST })
    class KeyGuard {
      constructor(@Inject(REQUEST) private readonly request) {}

      canActivate(host) {
        host.switchToHttp().getResponse().header('x-remaining', '9');
        this.request.user = { id: 'key-holder' };
        return this.request.headers['x-key'] === 'right';
      }
    }
    class Notes {
      @ApTool({ description })
      read(@Req() request) {
        return { user: request.user.id };
      }
    }
    @Controller()
    class Rest {
      constructor(@Inject(ApcoreExecutorService) private readonly executor) {}

      @Get('notes')
      notes(@Req() request) {
        return this.executor.call('notes.read', {}, this.executor.contextOf(request));
      }
    }
    const { call, url } = await start(
      { providers: [Notes, { provide: APP_GUARD, useClass: KeyGuard, scope: Scope.REQUEST }], controllers: [Rest] },
      { mcp: { explorer: true, allowExecute: true } },
    );
    const [headers, output] = [{ 'x-key': 'right' }, { user: 'key-holder' }];
    await expect(call('notes.read')).rejects.toMatchObject({ code: 'ACL_DENIED' });
    expect(await (await fetch(`${url}/notes`, { headers })).json()).toEqual(output);
    expect(await (await connect(`${url}/mcp`, headers)).call('notes-read')).toEqual(output);
    expect((await (await connect(`${url}/mcp`)).call('notes-read')).error.code).toBe('ACL_DENIED');
    const explore = async (given) => (await post(`${url}/explorer/api/modules/notes.read/call`, {}, given)).text();
    expect(await explore(headers)).toContain('key-holder');
    expect(await explore({})).toContain('ACL_DENIED');
  });
});

describe('global interceptors', () => {
  class Account {
    name = 'a';
    @Exclude() password = 'secret';
  }
  class Accounts {
    @ApTool({ description })
    get() {
      return new Account();
    }
  }
  class Envelope {
    intercept(_, next) {
      return next.handle().pipe(map((data) => ({ data })));
    }
  }
  const providers = [
    Accounts,
    ...[Envelope, ClassSerializerInterceptor].map((useClass) => ({ provide: APP_INTERCEPTOR, useClass })),
  ];

  it('are left out by name, but for the serializer', async () => {
    const { call, warnings } = await start({ providers });
    expect(await call('accounts.get')).toEqual({ name: 'a' });
    expect(warnings).toEqual([expect.stringContaining('do not run around modules: Envelope.')]);
  });

  it('run when listed', async () => {
    const { call, warnings } = await start({ providers }, { globalInterceptors: [Envelope] });
    expect([await call('accounts.get'), warnings]).toEqual([{ data: { name: 'a' } }, []]);
  });
});

describe('a call', () => {
  it('knows its caller across awaits and nested calls, and no longer', async () => {
    let later;
    class People {
      constructor(@Inject(ApcoreExecutorService) private readonly executor) {}

      @ApTool({ description })
      async outer() {
        await new Promise(setImmediate);
        later = AsyncLocalStorage.bind(getCurrentIdentity);
        return this.executor.call('people.inner');
      }

      @ApTool({ description })
      inner(_inputs: object, context) {
        return { id: getCurrentIdentity().id, caller: context.callerId };
      }
    }
    const { call } = await start({ providers: [People] });
    const answers = await Promise.all(['u1', 'u2'].map((id) => call('people.outer', {}, as(id))));
    expect(answers).toEqual(['u1', 'u2'].map((id) => ({ id, caller: 'people.outer' })));
    expect([later(), getCurrentIdentity()]).toEqual([null, null]);
  });

  it('turns 4xx exceptions, those of pipes too, into errors for the caller', async () => {
    const thrown = [
      new ConflictException({ code: 'SOLD_OUT', message: 'None left.' }),
      new HttpException('Slow down.', 429),
      new HttpException('The database is at db-7.', 503),
    ];
    class Shop {
      @ApTool({ description })
      buy(@Body('n', ParseIntPipe) n) {
        throw thrown[n];
      }
    }
    const { call } = await connect(`${(await start({ providers: [Shop] }, { mcp: true })).url}/mcp`);
    const errors = await Promise.all(['0', 1, 2, 'x'].map(async (n) => (await call('shop-buy', { n })).error));
    expect(errors).toMatchObject([
      { code: 'SOLD_OUT', message: 'None left.', details: { status: 409 } },
      { code: 'TOO_MANY_REQUESTS', retryable: true },
      { code: 'MODULE_EXECUTE_ERROR', message: 'Internal error occurred' },
      { code: 'BAD_REQUEST' },
    ]);
  });
});

describe('streams', () => {
  const seen = [];
  class Feed {
    @ApTool({ description })
    @UseInterceptors({ intercept: (_, next) => next.handle().pipe(map((chunk) => ({ ...chunk, tagged: true }))) })
    async *count() {
      try {
        for (let n = 1; n <= 3; n++) {
          seen.push(n);
          yield { n, by: { [n]: getCurrentIdentity()?.id } };
        }
      } finally {
        seen.push('closed');
      }
    }

    @ApTool({ description, annotations: { streaming: true } })
    many(@Body('count') count: number) {
      return range(0, count);
    }

    @ApTool({ description })
    last() {
      return of(1, 2);
    }

    @ApTool({ description, resources: { timeout: 20 } })
    endless() {
      return new Observable(() => () => seen.push('unsubscribed'));
    }
  }

  it('pass each chunk of a generator through interceptors, only as it is read', async () => {
    const { executor, call } = await start({ providers: [Feed] });
    expect(await call('feed.count', {}, as('u1'))).toEqual({ n: 3, by: { 1: 'u1', 2: 'u1', 3: 'u1' }, tagged: true });
    seen.length = 0;
    for await (const chunk of executor.stream('feed.count')) {
      expect(chunk).toMatchObject({ n: 1, tagged: true });
      await new Promise(setImmediate);
      break;
    }
    await expect.poll(() => seen).toEqual([1, 'closed']);
  });

  it('come from Observables too, which are bounded and unsubscribed from', async () => {
    const { executor, call } = await start({ providers: [Feed] });
    expect(await all(executor.stream('feed.many', { count: 2 }))).toEqual([{ result: 0 }, { result: 1 }]);
    await expect(call('feed.many', { count: 10_002 })).rejects.toThrow(/10000 values ahead/);
    expect(await call('feed.last')).toEqual({ result: 2 });
    await expect(call('feed.endless')).rejects.toMatchObject({ code: 'MODULE_TIMEOUT' });
    await expect.poll(() => seen).toContain('unsubscribed');
  });
});
