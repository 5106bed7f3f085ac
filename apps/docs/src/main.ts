import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSite } from './site.js';

const app = fileURLToPath(new URL('../..', import.meta.url));
const out = join(app, 'dist', 'site');
const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_SHA: commit } = process.env;

const { pages, problems } = await buildSite({
  root: join(app, '..', '..'),
  app,
  out,
  sourceUrl: server && repository && commit ? `${server}/${repository}/blob/${commit}` : undefined,
});
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
else console.log(`Wrote ${pages} pages. Open ${relative('.', join(out, 'index.html'))} in a browser.`);
