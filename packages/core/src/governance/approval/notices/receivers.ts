import { fail } from '../../../base/errors/module-error.js';
import { digest } from '../../../base/values/digest.js';
import type { Config } from '../../../config/config.js';

/** An entry of `approval.notify`. */
interface NotifySetting {
  type: 'webhook' | 'slack';
  url?: string;
  url_env?: string;
  secret_env?: string;
}

/** Where a notice is posted, and how. */
export type Address = { type: 'slack'; url: URL } | { type: 'webhook'; url: URL; secret: Buffer };

/** A receiver of notices, as this process can reach it. */
export interface Receiver {
  /** The same on every replica, wherever the entry stands in the list. */
  readonly key: string;
  /** For logs. The URL is left out, since that of Slack is a secret. */
  readonly name: string;
  /** Undefined if a variable is missing or unusable here. `problem` says which. */
  readonly address?: Address;
  readonly problem?: string;
}

const BASE64_SECRET = /^(?:whsec_)?((?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=|[A-Za-z0-9+/]{4}))$/;
const VARIABLE = /^[A-Za-z_]\w*$/;

const isWebUrl = (text: string): boolean => /^https?:\/\//i.test(text) && URL.canParse(text);

function mistakeIn({ type, url, url_env, secret_env }: NotifySetting): string | undefined {
  if (type !== 'webhook' && type !== 'slack') return '`type` must be webhook or slack.';
  if ((url == null) === (url_env == null)) return 'give either `url` or `url_env`.';
  if (url != null && !isWebUrl(url)) return '`url` must be an http or https URL. For a variable, use `url_env`.';
  if (type === 'webhook' && secret_env == null)
    return 'a webhook needs `secret_env`, the variable that holds its signing secret.';
  if (type === 'slack' && secret_env != null) return 'Slack checks no signature, so remove `secret_env`.';
  const isName = (name: string | undefined) => name == null || (VARIABLE.test(name) && !name.startsWith('whsec_'));
  if (!isName(url_env) || !isName(secret_env)) return '`url_env` and `secret_env` take the name of a variable.';
  return undefined;
}

/** The address, or what is wrong with this process's variables. */
function addressOf({ type, url, url_env = '', secret_env = '' }: NotifySetting): Address | string {
  const place = url ?? process.env[url_env]?.trim();
  if (!place) return `${url_env} is not set`;
  if (!isWebUrl(place)) return `${url_env} does not hold an http or https URL`;
  if (type === 'slack') return { type, url: new URL(place) };
  const secret = process.env[secret_env]?.trim();
  if (!secret) return `${secret_env} is not set`;
  const encoded = BASE64_SECRET.exec(secret)?.[1];
  if (!encoded) return `${secret_env} must be whsec_ and then base64, such as that of \`openssl rand -base64 32\``;
  return { type, url: new URL(place), secret: Buffer.from(encoded, 'base64') };
}

/** Reads `approval.notify`. A mistake in the file throws. A missing variable does not, since another process may have it. */
export function readReceivers(config: Config): Receiver[] {
  const settings = config.get<NotifySetting[]>('approval.notify') ?? [];
  const refuse = (key: string, problem: string) => fail('CONFIG_INVALID', `${config.where(key)}: ${problem}`);
  if (!Array.isArray(settings)) throw refuse('approval.notify', '`approval.notify` must be a list.');
  return settings.map((setting, index) => {
    const [key, name] = [`approval.notify.${index}`, `approval.notify[${index}]`];
    const mistake = mistakeIn({ ...setting });
    if (mistake) throw refuse(key, `in ${name}, ${mistake}`);
    const address = addressOf(setting);
    return {
      key: digest([setting.type, setting.url ?? setting.url_env]).slice(0, 16),
      name: `${name} (${setting.type})`,
      ...(typeof address === 'string'
        ? { problem: `${config.where(key)}: ${address}, so this process sends no notices to ${name}.` }
        : { address }),
    };
  });
}

/** Where the Explorer is according to the configuration, for a process that does not serve it. */
export function configuredExplorerUrl(config: Config): string {
  const [host, port] = [config.get<string>('http.host') ?? '0.0.0.0', config.get<number>('http.port') ?? 8000];
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host.replace(/^[\da-f]*:.*/i, '[$&]');
  const given = process.env.APCORE_HTTP_PUBLIC_URL || config.get<string>('http.public_url');
  const base = given && isWebUrl(given) ? new URL(given) : undefined;
  const path = base && base.pathname !== '/' ? base.pathname : (config.get<string>('http.base_path') ?? '');
  const configured = config.get<string>('http.explorer.prefix') ?? config.get<string>('http.explorer_prefix');
  const prefix = process.env.APCORE_EXPLORER_PREFIX || configured || 'explorer';
  return [base?.origin ?? `http://${reachable}:${port}`, ...`${path}/${prefix}`.split('/').filter(Boolean)].join('/');
}
