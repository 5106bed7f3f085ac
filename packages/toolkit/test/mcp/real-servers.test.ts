import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Context } from '@apcore/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { needs, pythonWith } from '../../../../test-support/extras.js';
import { tempProject } from '../../../../test-support/project.js';
import {
  clientOf,
  everything,
  fixture,
  front,
  listening,
  load,
  reference,
  scanInto,
  served,
  textOf,
} from './servers.js';

describe.each(['stdio', 'streamableHttp', 'sse'])('the everything server over %s', (transport) => {
  it('passes content, progress and questions to the right client', async () => {
    const { app, report } = await front((await everything(transport)).address);
    expect(report.skipped.map(({ item }) => item.split(' (')[0])).toEqual(
      expect.arrayContaining(['resources', 'prompts', 'simulate-research-query']),
    );
    const url = await served(app);
    const answering = (name) => () => ({ action: 'accept', content: { name } });
    const ann = await clientOf(url, { elicit: answering('Ann') });
    const bob = await clientOf(url, { elicit: answering('Bob'), era: 'modern' });
    const call = (client, name, args = {}, options = {}) =>
      client.callTool({ name: `up-${name}`, arguments: args }, options);

    const { tools } = await ann.listTools();
    expect(tools.find(({ name }) => name === 'up-get_structured_content').outputSchema.required).toContain('humidity');
    expect((await call(ann, 'echo', { message: 'hi' })).content).toEqual([{ type: 'text', text: 'Echo: hi' }]);
    expect((await call(ann, 'get_tiny_image')).content[1]).toMatchObject({ type: 'image', mimeType: 'image/png' });
    expect((await call(bob, 'get_resource_links', { count: 1 })).content[1]).toMatchObject({ type: 'resource_link' });
    const weather = await call(ann, 'get_structured_content', { location: 'Chicago' });
    expect(weather.structuredContent).toEqual(JSON.parse(textOf(weather)));

    const totals = [[], []];
    const slow = (client, at, steps) =>
      call(
        client,
        'trigger_long_running_operation',
        { duration: 0.2, steps },
        { onprogress: ({ total }) => totals[at].push(total) },
      );
    await Promise.all([slow(ann, 0, 3), slow(bob, 1, 4)]);
    expect(totals.map((seen) => [...new Set(seen)])).toEqual([[3], [4]]);

    const asked = await Promise.all([ann, bob, ann, bob].map((client) => call(client, 'trigger_elicitation_request')));
    expect(asked.map((result) => /Name: (\w+)/.exec(textOf(result))?.[1])).toEqual(['Ann', 'Bob', 'Ann', 'Bob']);
  });
});

it.each(['streamableHttp', 'sse'])('goes on in a new session when the server restarts, over %s', async (transport) => {
  const server = await everything(transport);
  const { app } = await front(server.address);
  const channel = { progress: vi.fn() };
  const broken = app
    .call('up.trigger_long_running_operation', { duration: 50, steps: 500 }, Context.from({ channel }))
    .catch((error) => error);
  await vi.waitUntil(() => channel.progress.mock.calls.length, 20_000);
  await server.stop();
  expect(await broken).toMatchObject({
    code: 'UPSTREAM_UNREACHABLE',
    retryable: false,
    details: { may_have_run: true },
  });
  await expect(app.call('up.echo', { message: 'hi' })).rejects.toMatchObject({
    code: 'UPSTREAM_UNREACHABLE',
    retryable: true,
  });
  const again = await everything(transport, server.port);
  expect(textOf(await app.call('up.echo', { message: 'back' }))).toBe('Echo: back');
  await again.stop();
  await everything(transport, server.port);
  expect(textOf(await app.call('up.echo', { message: 'unnoticed' }))).toBe('Echo: unnoticed');
});

it('gives a child only harmless variables and those that its binding names', async () => {
  vi.stubEnv('OUR_OWN_SECRET', 'not for the child');
  vi.stubEnv('WANTED', 'for the child');
  onTestFinished(() => vi.unstubAllEnvs());
  const { app } = await front({ ...reference('everything'), env: { GIVEN: '$' + '{WANTED}' } });
  const env = JSON.parse(textOf(await app.call('up.get_env', {})));
  expect(env.GIVEN).toBe('for the child');
  expect(Object.keys(env).filter((name) => /OUR_OWN|WANTED|VITEST|NODE_/.test(name))).toEqual([]);
});

it('holds every tool of the filesystem server for approval, unless its hints are trusted', async () => {
  const dir = tempProject({ 'docs/a.txt': 'hello' });
  const path = join(dir, 'docs', 'a.txt');
  await scanInto(dir, reference('filesystem', join(dir, 'docs')));
  await expect((await load(dir)).call('up.read_text_file', { path })).rejects.toMatchObject({
    code: 'APPROVAL_DENIED',
  });

  await scanInto(dir, undefined, { trustAnnotations: true });
  const app = await load(dir);
  expect(await app.call('up.read_text_file', { path })).toEqual({
    content: [{ type: 'text', text: 'hello' }],
    structuredContent: { content: 'hello' },
  });
  await expect(app.call('up.write_file', { path, content: '' })).rejects.toMatchObject({ code: 'APPROVAL_DENIED' });
  await expect(app.call('up.read_text_file', { path: 5 })).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
  const refused = await (await clientOf(await served(app))).callTool({
    name: 'up-read_text_file',
    arguments: { path: join(dir, 'other.txt') },
  });
  expect(refused.isError).toBe(true);
  expect(textOf(refused)).toContain('Access denied - path outside allowed directories');
});

it('keeps the graph of the memory server between calls', async () => {
  const file = join(tempProject(), 'graph.jsonl');
  const { app } = await front({ ...reference('memory'), env: { MEMORY_FILE_PATH: file } });
  const entities = [{ name: 'Ada', entityType: 'person', observations: ['wrote notes'] }];
  await app.call('up.create_entities', { entities });
  expect((await app.call('up.read_graph', {})).structuredContent).toEqual({ entities, relations: [] });
  expect(readFileSync(file, 'utf8')).toContain('wrote notes');
});

const python = pythonWith('fastmcp');
needs('FastMCP for Python', python)('a FastMCP server', () => {
  it.each(['stdio', 'http'])('is scanned and called over %s', async (transport) => {
    const env = { FASTMCP_CHECK_FOR_UPDATES: 'off' };
    const program = { command: python, args: [fixture('fastmcp_server.py'), transport] };
    const address =
      transport === 'stdio' ? { ...program, env } : { url: `${(await listening(program, env)).origin}/mcp` };
    const { app, report } = await front(address);
    expect(report.modules.map(({ moduleId }) => moduleId)).toEqual(['up.read_note', 'up.nest', 'up.lend']);
    expect(report.skipped.map(({ item }) => item)).toEqual(['resources (index)', 'prompts (review)']);

    const client = await clientOf(await served(app));
    await client.listTools();
    const note = await client.callTool({ name: 'up-read_note', arguments: { title: 'a' } });
    expect(note.structuredContent).toEqual({ result: ['a', 'a'] });
    const shelf = { label: 'inner', shelves: [{ label: 'innermost', shelves: [] }] };
    const nested = await client.callTool({ name: 'up-nest', arguments: { shelf } });
    expect(nested.structuredContent).toEqual({ label: 'outer', shelves: [shelf] });

    const progress = vi.fn();
    await expect(app.call('up.lend', { book: 'Emma' }, Context.from({ channel: { progress } }))).rejects.toMatchObject({
      code: 'UPSTREAM_TOOL_ERROR',
      message: 'Emma is lent already',
    });
    expect(progress).toHaveBeenCalledWith(1, 2, undefined);
  });
});
