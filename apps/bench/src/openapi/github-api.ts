import { execSync } from 'node:child_process';
import { join } from 'node:path';

const PACKAGE = '@octokit/openapi@24.0.0';
const DOCUMENT = 'package/generated/api.github.com.json';

/** Fetches GitHub's own document into `dir`. The package is 400 MB unpacked, which is too much for a dependency. */
export function fetchGitHubApi(dir: string): string {
  const archive = execSync(`npm pack ${PACKAGE} --silent`, { cwd: dir, encoding: 'utf8' }).trim();
  execSync(`tar -xzf ${archive} ${DOCUMENT}`, { cwd: dir });
  return join(dir, DOCUMENT);
}
