import { join } from 'node:path';
import { ACL, Context, createIdentity, defineModule } from '@apcore/core';
import { Controller, Injectable, Module, Res, Scope, UseFilters, UseGuards } from '@nestjs/common';
import { LazyModuleLoader } from '@nestjs/core';
import { Type } from '@sinclair/typebox';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { tempProject } from '../../../test-support/project.js';
import {
  ApContext,
  ApcoreExecutorService,
  ApcoreHealthIndicator,
  ApcoreMcpService,
  ApModule,
  ApTool,
  ApToolScannerService,
} from '../src/index.js';
import { start } from './application.js';

const description = 'A tool';

@Injectable()
class EmailService {
  @ApTool({ description, inputSchema: z.object({ to: z.string().trim() }) })
  sendBatch(inputs, context) {
    return { to: inputs.to, chain: context.callChain };
  }

  @UseGuards({ canActivate: (host) => host.switchToHttp().getRequest().body.to !== 'nobody' })
  send(inputs) {
    return `sent to ${inputs.to}`;
  }
}

describe('finding tools', () => {
  it('shares its services with an application that lists them as providers', async () => {
    const services = [ApToolScannerService, ApcoreExecutorService, ApcoreMcpService, ApcoreHealthIndicator];
    const seen = { provide: 'seen', inject: services, useFactory: (...injected) => injected };
    const { app, registry, warnings } = await start({ providers: [...services, seen, EmailService] }, { mcp: true });
    expect(registry.list()).toEqual(['email.send_batch']);
    expect(warnings).toEqual([]);
    expect(new Set(app.get(ApToolScannerService, { each: true })).size).toBe(1);
    const [scanner, executor, mcp] = app.get('seen');
    expect(await scanner.scan()).toEqual([]);
    expect(await executor.call('email.send_batch', { to: 'Ada' })).toMatchObject({ to: 'Ada' });
    expect(mcp.isRunning).toBe(true);
  });

  it("says in Nest's log where the tools are served", async () => {
    const options = { mcp: true, a2a: { port: 0 } };
    const { logged } = await start({ providers: [EmailService] }, options, (app) => app.setGlobalPrefix('api'));
    expect(logged.filter((line) => line.startsWith('Serving'))).toEqual([
      'Serving MCP at /api/mcp',
      expect.stringMatching(/^Serving A2A at http:\/\/127.0.0.1:\d+\/a2a$/),
    ]);
  });

  it('looks in providers and controllers, and takes each kind of schema', async () => {
    @ApModule({ namespace: 'math', tags: ['pure'], annotations: { readonly: true } })
    @Controller()
    class Arithmetic {
      @ApTool({
        description,
        tags: ['sum'],
        inputSchema: Type.Object({ a: Type.Number() }),
        outputSchema: Type.Number(),
      })
      double({ a }) {
        return a * 2;
      }

      @ApTool({ description, id: 'who.am_i', inputSchema: { type: 'object', required: ['x'] } })
      who(@ApContext() context, inputs) {
        return { id: context.identity.id, ...inputs };
      }
    }
    const { registry, call, warnings } = await start({ providers: [EmailService], controllers: [Arithmetic] });
    expect(registry.list()).toEqual(['email.send_batch', 'math.double', 'who.am_i']);
    expect(registry.getDefinition('math.double')).toMatchObject({
      tags: ['pure', 'sum'],
      annotations: { readonly: true },
    });
    expect(await call('email.send_batch', { to: ' a ' })).toEqual({ to: 'a', chain: ['email.send_batch'] });
    expect(await call('math.double', { a: 2 })).toEqual({ result: 4 });
    expect(await call('who.am_i', { x: 1 }, Context.create(createIdentity('u1')))).toEqual({ id: 'u1', x: 1 });
    await expect(call('math.double', { a: '2' })).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
    expect(warnings).toEqual([]);
  });

  it('finds inherited, aliased, transient and factory-made tools once, with their guards', async () => {
    @Injectable({ scope: Scope.TRANSIENT })
    class FaxService extends EmailService {}
    @Injectable()
    class Never {
      canActivate = () => false;
    }
    class Made {
      @ApTool({ description })
      @UseGuards(Never)
      run() {}
    }
    const providers = [
      EmailService,
      FaxService,
      { provide: 'alias', useExisting: EmailService },
      { provide: 'made', useFactory: () => new Made() },
    ];
    const { registry, call } = await start({ providers });
    expect(registry.list()).toEqual(['email.send_batch', 'fax.send_batch', 'made.run']);
    expect(await call('fax.send_batch', { to: 'a' })).toMatchObject({ to: 'a' });
    await expect(call('made.run')).rejects.toMatchObject({ code: 'ACL_DENIED' });
  });

  it('does not take an override for the tool that it replaces', async () => {
    class Unguarded extends EmailService {
      override sendBatch() {}
    }
    expect((await start({ providers: [Unguarded] })).registry.list()).toEqual([]);
  });

  it('warns when there is none, and finds those of a lazy module on request', async () => {
    @Module({ providers: [EmailService] })
    class Late {}
    const { app, warnings } = await start({});
    expect(warnings).toEqual([expect.stringContaining('No tools were found')]);
    await app.get(LazyModuleLoader).load(() => Late);
    expect(await app.get(ApToolScannerService).scan()).toEqual(['email.send_batch']);
  });

  it('adds a project, further modules, middleware and an ACL', async () => {
    const projectDir = tempProject({
      'extensions/file/ping.mjs': `export default { description: 'Ping', inputSchema: {}, outputSchema: {}, execute: () => ({}) };`,
    });
    const greet = defineModule({ description, inputSchema: {}, outputSchema: {}, execute: () => ({ text: 'hi' }) });
    const { call } = await start(
      { providers: [EmailService] },
      {
        projectDir,
        modules: { 'code.greet': greet },
        middleware: [{ after: (_id, _inputs, output) => ({ ...output, seen: true }) }],
        acl: new ACL([{ callers: ['*'], targets: ['file.*', 'code.*'], effect: 'allow' }]),
      },
    );
    expect([await call('file.ping'), await call('code.greet')]).toEqual([{ seen: true }, { text: 'hi', seen: true }]);
    await expect(call('email.send_batch', { to: 'a' })).rejects.toMatchObject({ code: 'ACL_DENIED' });
  });
});

describe('a method that cannot be served as written', () => {
  class Responds {
    @ApTool({ description })
    run(@Res() _response) {}
  }
  class Positional {
    @ApTool({ description })
    run(_to: string, _subject: string) {}
  }
  class Clashes {
    @ApTool({ description, id: 'email.send_batch' })
    run() {}
  }
  class BadSchema {
    @ApTool({ description, inputSchema: { type: 'objekt' } })
    run() {}
  }
  class NotAGuard {}
  class BadGuard {
    @ApTool({ description })
    @UseGuards(NotAGuard)
    run() {}
  }

  it.each([
    [Responds, /Responds.run .*parameter 1 has @Res\(\)/],
    [Positional, /Positional.run .*separate values/],
    [Clashes, /Clashes.run .*already that of EmailService.sendBatch/],
    [BadSchema, /BadSchema.run .*inputSchema/],
    [BadGuard, /NotAGuard/],
  ])('stops the start: %o', async (provider, message) => {
    await expect(start({ providers: [EmailService, provider] })).rejects.toThrow(message);
  });

  it('warns of exception filters and of inputs with no schema', async () => {
    class Loose {
      @ApTool({ description })
      @UseFilters({ catch() {} })
      run(_inputs: object) {}
    }
    const { warnings } = await start({ providers: [Loose] });
    expect(warnings.join('\n')).toMatch(/Loose.run: callers are not told.*\nLoose.run: its exception filters/);
  });
});

describe('bindings', () => {
  const bound = (text) =>
    start({ providers: [EmailService] }, { bindings: join(tempProject({ 'b/mail.yaml': text }), 'b') });
  const FILE = `bindings:
  - module_id: email.send
    target: EmailService.send
    description: Send an email
    input_schema: { type: object, properties: { to: { type: string } }, required: [to] }
    tags: [email]
    annotations: { idempotent: true }
`;

  it('make a module of an undecorated method, guards included', async () => {
    const { call, registry } = await bound(`\uFEFF${FILE.replaceAll('\n', '\r\n')}`);
    expect(registry.getDefinition('email.send')).toMatchObject({
      description: 'Send an email',
      tags: ['email'],
      annotations: { idempotent: true },
    });
    expect(await call('email.send', { to: 'a' })).toEqual({ result: 'sent to a' });
    await expect(call('email.send', {})).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
    await expect(call('email.send', { to: 'nobody' })).rejects.toMatchObject({ code: 'ACL_DENIED' });
  });

  it.each([
    ['EmailService.send', 'EmailServce.send', /mail.yaml:2: No provider.*Did you mean.*EmailService/],
    ['EmailService.send', 'EmailService.sendd', /mail.yaml:2: EmailService has no method sendd/],
    ['EmailService.send', 'EmailService.constructor', /mail.yaml:2: EmailService has no method/],
    ['tags:', 'tagz:', /mail.yaml:2: .*tagz/],
    ['idempotent', 'requires_aproval', /mail.yaml:2: .*requires_aproval/],
    ['bindings:', 'binding:', /mail.yaml: it must have a list/],
  ])('name the place of a fault: %s as %s', async (right, wrong, message) => {
    await expect(bound(FILE.replace(right, wrong))).rejects.toThrow(message);
  });
});
