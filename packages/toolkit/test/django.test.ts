import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { APCore } from '@apcore/core';
import { serve } from '@apcore/mcp';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { needs, pythonWith } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { scanOpenApi, writeBindings } from '../src/index.js';

const TOKEN = 'a-token-for-tests';
const python = pythonWith('django', 'rest_framework', 'drf_spectacular', 'ninja');

needs('Django REST framework, drf-spectacular and django-ninja', python)('a Django API through an MCP client', () => {
  let django: ReturnType<typeof spawn>;
  let origin: string;

  beforeAll(async () => {
    const script = join(import.meta.dirname, 'fixtures/django/server.py');
    django = spawn(python, ['-B', script, join(tempProject(), 'tasks.db'), TOKEN], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const port = await new Promise((resolve, reject) => {
      django.stdout.once('data', resolve);
      django.once('exit', (code) => reject(new Error(`Django exited with ${code}`)));
    });
    origin = `http://127.0.0.1:${Number(String(port))}`;
  });

  afterAll(async () => {
    vi.unstubAllEnvs();
    django.stdin.end();
    if (django.exitCode === null) await once(django, 'exit');
  });

  it.each([
    ['drf', '/drf/schema/'],
    ['ninja', '/ninja/openapi.json'],
  ])('%s: create, list, update, upload and delete', async (framework, schemaPath) => {
    const projectDir = tempProject();
    const report = await writeBindings(await scanOpenApi(origin + schemaPath, { baseUrl: origin }), {
      projectDir,
      verify: true,
    });
    expect([report.ok, report.modules.length, report.skipped]).toEqual([true, 7, []]);

    const server = await serve(await APCore.load(projectDir), { transport: 'streamable-http', port: 0 });
    const client = new Client({ name: 'test', version: '1.0.0' });
    onTestFinished(() => client.close().finally(() => server.close()));
    await client.connect(new StreamableHTTPClientTransport(new URL(server.url)));
    const attempt = (verb, inputs = {}) => client.callTool({ name: `${framework}-tasks-${verb}`, arguments: inputs });
    const call = async (verb, inputs?) => {
      const result = await attempt(verb, inputs);
      expect(result.isError ? result.content : undefined).toBeUndefined();
      return result.structuredContent;
    };
    const refusal = async (verb, inputs?) => {
      const { isError, content } = await attempt(verb, inputs);
      return isError && content[0].text;
    };

    const { tools } = await client.listTools();
    const tool = (verb) => tools.find(({ name }) => name === `${framework}-tasks-${verb}`);
    expect([tool('list').annotations.readOnlyHint, tool('delete').annotations.destructiveHint]).toEqual([true, true]);
    expect(tool('create').inputSchema.required).toEqual(['title']);

    vi.stubEnv('UPSTREAM_TASKS_TOKEN_AUTH', '');
    expect(await refusal('list')).toContain('UPSTREAM_TASKS_TOKEN_AUTH');
    vi.stubEnv('UPSTREAM_TASKS_TOKEN_AUTH', TOKEN);

    const task = await call('create', { title: 'Café "order"', done: true, priority: 'high' });
    expect(task).toEqual({
      id: expect.any(Number),
      title: 'Café "order"',
      done: true,
      priority: 'high',
      created: expect.any(String),
    });
    const { id } = task;
    expect(await call('list')).toEqual({ result: [task] });
    expect(await refusal('create', { title: task.title })).toContain('already exists');

    expect(await call('patch', { id, priority: null })).toEqual({ ...task, priority: null });
    expect(await call('update', { id, title: 'Tea', done: false, priority: 'low' })).toEqual({
      ...task,
      title: 'Tea',
      done: false,
      priority: 'low',
    });
    expect(await call('attachments-create', { id, file: { filename: 'é.bin', base64: 'AP8NCg==' } })).toEqual({
      name: 'é.bin',
      hex: '00ff0d0a',
    });

    await call('delete', { id });
    expect(await refusal('get', { id })).toContain('answered 404');
    expect(await call('list')).toEqual({ result: [] });
  });
});
