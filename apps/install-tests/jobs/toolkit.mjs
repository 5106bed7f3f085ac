import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { writeProject } from './project.mjs';

const API = {
  openapi: '3.1.0',
  info: { title: 'Pets', version: '1' },
  paths: { '/pets': { get: { summary: 'List pets', responses: { 200: { description: 'The pets' } } } } },
};
const SOURCE = '/** Shouts a text. */\nexport function shout(text: string): string { return text.toUpperCase(); }\n';

export default async function toolkit(load) {
  const { APCore } = await load('@apcore/core');
  const { scanOpenApi, writeBindings } = await load('@apcore/toolkit');
  const { scanTypeScript } = await load('@apcore/toolkit/typescript');
  const upstream = createServer((_request, response) => {
    response.writeHead(200, { 'content-type': 'application/json', connection: 'close' }).end('{"count":2}');
  }).listen(0, '127.0.0.1');
  await once(upstream, 'listening');

  const projectDir = writeProject({ 'src/text.ts': SOURCE });
  const api = await scanOpenApi(API, { baseUrl: `http://127.0.0.1:${upstream.address().port}` });
  const code = await scanTypeScript(join(projectDir, 'src'), { projectDir });
  for (const scan of [api, code]) assert((await writeBindings(scan, { projectDir, acl: 'none' })).ok);

  const app = await APCore.load(projectDir);
  assert.equal((await app.call(api.modules[0].moduleId, {})).count, 2);
  assert.equal((await app.call(code.modules[0].moduleId, { text: 'hi' })).result, 'HI');
  await app.close();
  upstream.close();
}
