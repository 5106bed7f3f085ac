import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { heading, prompt, reply } from './print.js';
import { bin } from './shop.js';

const PACKAGE = '@modelcontextprotocol/server-filesystem';
const project = fileURLToPath(new URL('../../files', import.meta.url));

/** Fronts the reference filesystem server, in a copy of the project `files`. */
export function filesTour(): void {
  const cwd = mkdtempSync(join(tmpdir(), 'apcore-demo-'));
  const env = { ...process.env, APCORE_STORE_URL: '' };
  const apcore = (exitCode: number, line: string, server: string[] = []) => {
    prompt(`$ apcore ${line}${server.length > 0 ? ` npx ${PACKAGE} docs` : ''}`);
    const args = [bin, '--format', 'table', ...line.split(' '), ...server];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
    reply(stdout + stderr + (status === 0 ? '' : `(exit code ${status})`));
    if (status !== exitCode) throw new Error(`Expected exit code ${exitCode}.`);
  };
  try {
    cpSync(project, cwd, { recursive: true });
    heading("10. Someone else's MCP server gets the same checks: a policy keeps its writes in one folder");
    // The installed copy is what `npx` would start.
    const server = [process.execPath, createRequire(import.meta.url).resolve(`${PACKAGE}/dist/index.js`), 'docs'];
    apcore(0, 'scan mcp --prefix files --trust-annotations --acl none --', server);
    apcore(0, 'files.write_file --path drafts/reply.md --content Thanks --yes');
    apcore(77, 'files.write_file --path drafts/../handbook.md --content Gone --yes');
    apcore(0, 'files.read_text_file --path handbook.md');
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
