import { execFile } from 'node:child_process';

const SERVICE = 'apcore-cli';

/** The key for a server: from the environment, or else from the system keyring, through the system's own tool. */
export async function apiKeyFor(origin: string): Promise<string | undefined> {
  const given = process.env.APCORE_AUTH_API_KEY?.trim();
  if (given) return given;
  const [program, args] = lookup(origin);
  return new Promise((resolve) => {
    // The keyring may ask its owner to unlock it. With no keyring or no entry, the call is anonymous.
    execFile(program, args, { timeout: 60_000 }, (error, stdout) => resolve((!error && stdout.trim()) || undefined));
  });
}

function lookup(origin: string): [program: string, args: string[]] {
  return process.platform === 'darwin'
    ? ['security', ['find-generic-password', '-s', SERVICE, '-a', origin, '-w']]
    : ['secret-tool', ['lookup', 'service', SERVICE, 'server', origin]];
}

/** The command with which a person puts a key where {@link apiKeyFor} finds it. */
export function storeCommand(origin: string): string {
  return process.platform === 'darwin'
    ? `security add-generic-password -s ${SERVICE} -a ${origin} -w`
    : `secret-tool store --label ${SERVICE} service ${SERVICE} server ${origin}`;
}
