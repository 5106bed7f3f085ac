import { execFile, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { A2AClient } from '@apcore/a2a';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { repoRoot } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { bearer, connect, post } from './clients.js';

const here = join(repoRoot, 'packages/nestjs');
const INSTALLED = { 11: join(repoRoot, 'apps/nestjs-11'), 12: here };

/** A project with its own copy of the package, which therefore finds that project's NestJS. */
function install(major, type) {
  const dir = join(tempProject({}, { link: INSTALLED[major] }), 'app');
  cpSync(join(here, 'test/fixtures/shop'), join(dir, 'src'), { recursive: true });
  for (const part of ['dist', 'package.json']) {
    cpSync(join(here, part), join(dir, 'node_modules/@apcore/nestjs', part), { recursive: true });
  }
  mkdirSync(join(dir, 'node_modules/@types'));
  symlinkSync(join(repoRoot, 'node_modules/@types/node'), join(dir, 'node_modules/@types/node'), 'junction');
  const { compilerOptions } = JSON.parse(readFileSync(join(here, 'test/tsconfig.json'), 'utf8'));
  const options = { ...compilerOptions, strict: true, noEmit: false, rootDir: 'src', outDir: 'out' };
  writeFileSync(join(dir, 'tsconfig.json'), JSON.stringify({ compilerOptions: options }));
  writeFileSync(join(dir, 'package.json'), JSON.stringify({ type }));
  return dir;
}

describe.each([
  { type: 'commonjs', usual: 11, other: 12 },
  { type: 'module', usual: 12, other: 11 },
])('a $type project', ({ type, usual, other }) => {
  const dirs = {};
  beforeAll(async () => {
    for (const major of [usual, other]) dirs[major] = install(major, type);
    const tsc = join(repoRoot, 'node_modules/typescript/bin/tsc');
    await promisify(execFile)(process.execPath, [tsc, '-p', dirs[usual]]).catch(({ stdout }) => expect.fail(stdout));
    cpSync(join(dirs[usual], 'out'), join(dirs[other], 'out'), { recursive: true });
    const compiled = readFileSync(join(dirs[usual], 'out/main.js'), 'utf8');
    expect(compiled.includes('require("@apcore/nestjs")')).toBe(type === 'commonjs');
  });

  describe.each([11, 12].flatMap((major) => ['express', 'fastify'].map((server) => [major, server])))(
    'on NestJS %i and %s',
    (major, server) => {
      let child;
      let url;
      beforeAll(async () => {
        const manifest = join(dirs[major], '../node_modules/@nestjs/core/package.json');
        expect(JSON.parse(readFileSync(manifest, 'utf8')).version).toMatch(new RegExp(`^${major}\\.`));
        child = fork(join(dirs[major], 'out/main.js'), [server], { execArgv: [] });
        const died = once(child, 'exit').then(() => expect.fail('The application did not start.'));
        [url] = await Promise.race([once(child, 'message'), died]);
      });
      afterAll(() => child?.kill('SIGKILL'));
      const order = { shop: 'north', lines: [{ sku: 'a' }] };
      const placed = { shop: 'NORTH', by: 'clerk', lines: [{ sku: 'a', count: 1 }], isDto: true, stamped: true };

      it('runs guards, pipes and interceptors over MCP, but not the global wrapper', async () => {
        const clerk = await connect(`${url}/api/mcp`, bearer('clerk'));
        expect(await clerk.tools()).toEqual(['orders-place', 'stock-count', 'stock-find', 'visit-describe']);
        expect(await clerk.call('orders-place', order)).toEqual(placed);
        const { error } = await clerk.call('orders-place', { shop: 'n', lines: [{ sku: 'a', count: 0 }] });
        expect(error.details.errors).toMatchObject([{ path: '/lines/0/count', keyword: 'minimum' }]);
        const guest = await connect(`${url}/api/mcp`, bearer('guest'));
        expect((await guest.call('orders-place', order)).error.code).toBe('ACL_DENIED');
        expect(await (await post(`${url}/api/orders`, { a: 1 })).json()).toEqual({ data: { a: 1 } });
      });

      it('does the same over A2A, at the URL that the card advertises', async () => {
        const card = await (await fetch(`${url}/.well-known/agent-card.json`)).json();
        expect(JSON.stringify(card)).toContain(`"${url}/api/a2a"`);
        const as = (name) => new A2AClient(`${url}/api/`, { headers: bearer(name) });
        expect(await as('clerk').call('orders.place', order)).toEqual(placed);
        await expect(as('guest').call('orders.place', order)).rejects.toMatchObject({ code: 'ACL_DENIED' });
      });

      it('gives each call its own request-scoped providers, after the middleware', async () => {
        const { call } = await connect(`${url}/api/mcp`, { ...bearer('guest'), 'x-tenant': 't1' });
        const visits = await Promise.all([call('visit-describe'), call('visit-describe')]);
        expect(visits).toMatchObject(Array(2).fill({ tenant: 't1', via: 'middleware', id: 'guest' }));
        expect(visits[0].number).not.toBe(visits[1].number);
      });

      it('answers an expired token with 401, and exceptions with tool errors', async () => {
        const refused = await post(`${url}/api/mcp`, {}, bearer('expired'));
        expect([refused.status, refused.headers.get('www-authenticate')]).toEqual([
          401,
          expect.stringContaining('expired'),
        ]);
        const { call } = await connect(`${url}/api/mcp`, bearer('guest'));
        expect((await call('stock-find', { sku: 'gone' })).error).toMatchObject({
          code: 'NOT_FOUND',
          message: 'No such article.',
        });
        const { error } = await call('stock-find', { sku: 'broken' });
        expect(error.message).toBe('Internal error occurred');
        expect(JSON.stringify(error)).not.toContain('hunter2');
      });

      it("reads bodies by the protocol's rules, and keeps the application's CORS headers", async () => {
        const malformed = await post(`${url}/api/mcp`, '{"jsonrpc":', bearer('guest'));
        expect((await malformed.json()).error.code).toBe(-32700);
        expect(malformed.headers.get('access-control-allow-origin')).toBe('https://shop.example');
        const { call } = await connect(`${url}/api/mcp`, bearer('guest'));
        expect(await call('stock-find', { sku: 'x'.repeat(1_500_000) })).toEqual({ result: 1_500_000 });
        expect((await post(`${url}/mcp`, {})).status).toBe(404);
      });

      it('finishes a call before any provider is destroyed', async () => {
        const { call } = await connect(`${url}/api/mcp`, bearer('guest'));
        const [counting, exited] = [once(child, 'message'), once(child, 'exit')];
        const answer = call('stock-count');
        expect((await counting)[0]).toBe('counting for guest');
        child.kill('SIGTERM');
        expect(await answer).toEqual({ open: true });
        await exited;
      });
    },
  );

  it('keeps logs off stdout over stdio, and shuts down through Nest when stdin ends', async () => {
    const child = spawn(process.execPath, [join(dirs[usual], 'out/stdio.js')]);
    onTestFinished(() => void child.kill('SIGKILL'));
    const written = { stdout: '', stderr: '' };
    for (const name of Object.keys(written)) child[name].on('data', (text) => (written[name] += text));
    const send = (message) => child.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
    const clientInfo = { name: 'test', version: '1' };
    send({ id: 1, method: 'initialize', params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo } });
    send({ method: 'notifications/initialized' });
    send({ id: 2, method: 'tools/call', params: { name: 'clock-who' } });
    await expect.poll(() => written.stdout, { timeout: 50_000 }).toContain('operator-1');
    child.stdin.end();
    await once(child, 'close');
    expect(
      written.stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).id),
    ).toEqual([1, 2]);
    expect(written.stderr).toMatch(/Starting Nest application.*asked.*destroyed/s);
  });
});
