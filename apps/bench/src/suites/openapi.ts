import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, type Row } from '../measure.js';
import { fetchGitHubApi } from '../openapi/github-api.js';
import { paymentsApi } from '../openapi/payments-api.js';
import { Project } from '../openapi/project.js';

const OPERATIONS = 460;
const HEAP_MB = 400;
const MAX_TOOL_BYTES = 20_000;
const ROUNDS = 9;
const ANSWER = { id: 'item_1', field_0: 'a', related_0: { id: 'item_2', detail_1: { owner: 'item_3' } } };

const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;
const seconds = (ms: number) => `${(ms / 1000).toFixed(ms < 1000 ? 2 : 1)} s`;
const atMost = (ratio: number, most: number) => ({
  ratio: `${ratio.toFixed(1)}×`,
  target: `at most ${most}×`,
  met: ratio <= most,
});

function bytesIn(dir: string): number {
  const files = readdirSync(dir, { recursive: true, encoding: 'utf8' }).map((name) => statSync(join(dir, name)));
  return files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
}

/** Scans a document and lists its modules for the first time. A command that runs out of heap throws. */
async function scanAndList(
  project: Project,
  document: string,
  baseUrl: string,
): Promise<{ ms: number; bytes: number }> {
  const scan = await project.time(['scan', 'openapi', document, '--base-url', baseUrl], 'created');
  const bytes = bytesIn(project.dir);
  return { ms: scan + (await project.time(['list'], '"id"')), bytes };
}

interface Api {
  name: string;
  document: string;
  call: string[];
}

async function measure(
  { name, document, call }: Api,
  home: string,
  baseUrl: string,
  peer: Project,
): Promise<[Row[], number]> {
  const project = new Project(join(home, name), HEAP_MB);
  const { ms, bytes } = await scanAndList(project, document, baseUrl);
  const { size } = statSync(document);
  const sizes = await project.toolSizes();
  const largest = Math.max(...sizes);
  const [calls, adds] = [[] as number[], [] as number[]];
  for (let round = 0; round < ROUNDS; round++) {
    calls.push(await project.time(call, ANSWER.id));
    adds.push(await peer.time(['math.add', '--a', '1', '--b', '2'], '"sum": 3'));
  }
  const rows: Row[] = [
    {
      case: `${name}: files written`,
      ours: megabytes(bytes),
      peer: `the document: ${megabytes(size)}`,
      ...atMost(bytes / size, 3),
    },
    {
      case: `${name}: scan and first list, ${sizes.length} modules`,
      ours: seconds(ms),
      peer: '',
      ratio: '',
      target: `within a ${HEAP_MB} MB heap`,
      met: true,
    },
    {
      case: `${name}: one CLI call`,
      ours: seconds(median(calls)),
      peer: `a new project: ${seconds(median(adds))}`,
      ...atMost(median(calls) / median(adds), 3),
    },
    {
      case: `${name}: the largest tool in tools/list`,
      ours: `${(largest / 1000).toFixed(1)} KB`,
      peer: `the median tool: ${(median(sizes) / 1000).toFixed(1)} KB`,
      ratio: '',
      target: `at most ${MAX_TOOL_BYTES / 1000} KB`,
      met: largest <= MAX_TOOL_BYTES,
    },
  ];
  return [rows, ms];
}

/** Large APIs through the `apcore` command: a generated document in the shape of Stripe's, and GitHub's own. */
export default async function openapi(): Promise<Row[]> {
  const home = mkdtempSync(join(tmpdir(), 'apcore-bench-'));
  const server = createServer((_, response) =>
    response.setHeader('content-type', 'application/json').end(JSON.stringify(ANSWER)),
  );
  const generated = (operations: number) => {
    const path = join(home, `payments-${operations}.json`);
    writeFileSync(path, JSON.stringify(paymentsApi(operations)));
    return path;
  };
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const peer = new Project(join(home, 'new'));
    await peer.time(['init'], '');
    const payments = { name: 'Payments', document: generated(OPERATIONS), call: ['v1.kind1_items.get', '--id', 'a'] };
    const github = {
      name: 'GitHub',
      document: fetchGitHubApi(home),
      call: ['repos.get', '--owner', 'a', '--repo', 'b'],
    };
    const [paymentRows, small] = await measure(payments, home, baseUrl, peer);
    const { ms: large } = await scanAndList(new Project(join(home, 'large')), generated(OPERATIONS * 10), baseUrl);
    const [githubRows] = await measure(github, home, baseUrl, peer);
    const growth = {
      case: 'Payments: ten times the operations and types',
      ours: seconds(large),
      peer: `${OPERATIONS} operations: ${seconds(small)}`,
    };
    return [...paymentRows, { ...growth, ...atMost(large / small, 12) }, ...githubRows];
  } finally {
    server.close();
    rmSync(home, { recursive: true, force: true });
  }
}
