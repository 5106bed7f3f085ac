import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { loadProject } from './project.mjs';

export default async function http(load) {
  const { createGateway } = await load('@apcore/http');
  const secret = 'a test secret of more than thirty-two bytes';
  const whoAmI = { path: '/me', handle: (exchange) => exchange.send(200, JSON.stringify(exchange.identity.id)) };
  const options = { port: 0, explorer: true, jwt: { secret } };
  const { url, close } = await createGateway(await loadProject(load), [{ routes: [whoAmI] }], options).listen();

  const signed = [{ alg: 'HS256' }, { sub: 'clerk-1', exp: Math.floor(Date.now() / 1000) + 600 }]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  const authorization = `Bearer ${signed}.${createHmac('sha256', secret).update(signed).digest('base64url')}`;
  assert.equal((await fetch(`${url}/me`)).status, 401);
  assert.equal(await (await fetch(`${url}/me`, { headers: { authorization } })).json(), 'clerk-1');
  assert.match(await (await fetch(`${url}/explorer/`)).text(), /<script/);
  await close();
}
