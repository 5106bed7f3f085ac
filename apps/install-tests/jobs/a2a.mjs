import assert from 'node:assert/strict';
import { loadProject } from './project.mjs';

export default async function a2a(load) {
  const { A2AClient, serve } = await load('@apcore/a2a');
  const server = await serve(await loadProject(load), { port: 0 });
  assert.equal((await new A2AClient(server.url).call('math.add', { a: 2, b: 3 })).sum, 5);
  await server.close();
}
