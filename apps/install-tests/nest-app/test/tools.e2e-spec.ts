import { createHmac } from 'node:crypto';
import { ApcoreModule } from '@apcore/nestjs';
import { Test } from '@nestjs/testing';
import request from 'supertest';
import { GreetingService } from '../src/greeting.service';

const secret = 'a secret that is long enough for HS256';
const part = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');
const signed = `${part({ alg: 'HS256' })}.${part({ sub: 'ada', exp: Date.now() / 1000 + 600 })}`;
const token = `${signed}.${createHmac('sha256', secret).update(signed).digest('base64url')}`;

it('serves a project with a policy over MCP and A2A, to a caller with a token', async () => {
  const imports = [ApcoreModule.forRoot({ projectDir: 'project', mcp: true, a2a: true, http: { jwt: { secret } } })];
  const built = await Test.createTestingModule({ imports, providers: [GreetingService] }).compile();
  const app = await built.createNestApplication().init();
  const post = async (path: string, method: string, params: object) => {
    const call = request(app.getHttpServer()).post(path).auth(token, { type: 'bearer' });
    call.accept('application/json, text/event-stream');
    return (await call.send({ jsonrpc: '2.0', id: 1, method, params }).expect(200)).text;
  };
  const callTool = (name: string, inputs: object) => post('/mcp', 'tools/call', { name, arguments: inputs });
  try {
    expect(await callTool('greeting-greet', { name: 'Ada' })).toContain('Hello, Ada');
    expect(await callTool('greeting-greet', { name: 'Eve' })).toContain('POLICY_DENIED');
    expect(await callTool('math-add', { a: 2, b: 3 })).toContain('"sum":5');
    const parts = [{ kind: 'data', data: { name: 'Ada' } }];
    const message = { kind: 'message', role: 'user', messageId: '1', parts, metadata: { skillId: 'greeting.greet' } };
    expect(await post('/a2a', 'message/send', { message })).toContain('Hello, Ada');
    await request(app.getHttpServer()).post('/mcp').send({}).expect(401);
  } finally {
    await app.close();
  }
}, 120_000);
