import { createServer } from 'node:http';
import { APCore } from '@apcore/core';
import { onTestFinished } from 'vitest';
import { scanOpenApi } from '../src/openapi/scan-openapi.js';
import { RegistryWriter } from '../src/writers/registry-writer.js';

export const json = (response, status, body, headers = {}) =>
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));

/** A loopback API that records each request, for the length of one test. */
export async function startUpstream(answer = (_request, response) => json(response, 200, {})) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const bytes = Buffer.concat(await incoming.toArray());
    const request = {
      method: incoming.method,
      url: incoming.url,
      headers: incoming.headers,
      bytes,
      text: bytes.toString(),
    };
    requests.push(request);
    answer(request, response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}

export const documentOf = (paths, rest = {}) => ({
  openapi: '3.0.3',
  info: { title: 'Shop', version: '1' },
  paths,
  ...rest,
});

export const jsonContent = (schema) => ({ content: { 'application/json': { schema } } });

/** Scans a document against a fresh upstream, and registers its modules. */
export async function connect(document, answer?, options = {}) {
  const upstream = await startUpstream(answer);
  const scan = await scanOpenApi(document, { baseUrl: upstream.url, ...options });
  const app = new APCore();
  await new RegistryWriter().write(scan.modules, app.registry);
  return {
    ...upstream,
    scan,
    app,
    /** Calls the document's first operation. */
    call: (inputs = {}, context?) => app.call(scan.modules[0].moduleId, inputs, context),
    /** Calls it, and gives the request that arrived. */
    async sent(inputs = {}, context?) {
      await this.call(inputs, context);
      return upstream.requests.at(-1);
    },
  };
}
