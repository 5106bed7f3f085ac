import type { Context } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import { asStrings, asText, own } from '../json/records.js';
import { callerToken, SignIn } from '../sign-in/sign-in.js';
import type { Credential, HttpSettings } from './settings.js';
import { percent } from './styles.js';
import { upstreamOptions } from './upstream.js';

/** What proves who is calling, ready to add to a request. */
export interface Credentials {
  headers: Record<string, string>;
  query: string[];
  cookies: string[];
  /** Fields of the request's body. */
  fields?: Record<string, string>;
  /** Every form in which a secret is sent, to keep out of errors and redirects. */
  secrets: string[];
  /** Present if an OAuth token is sent. After a 401, it says whether gathering again will give another. */
  renew?(): Promise<boolean>;
}

/** Many documents do not say that they take a token, though the project is set up to get one. */
const UNDECLARED: Credential = { scheme: 'oauth', type: 'bearer', env: '' };

const takesToken = ({ type, name }: Credential) =>
  type === 'bearer' || (type === 'api_key' && name?.toLowerCase() === 'authorization');

export function addHeader(credentials: Credentials, name: string, value: string, origin: string): void {
  if (!/^[\t\x20-\x7e\xa0-\xff]*$/.test(value)) {
    throw fail('CONFIG_INVALID', `${origin} is sent as a header, so it must be one line of Latin-1 text.`);
  }
  credentials.headers[name.toLowerCase()] = value;
  credentials.secrets.push(value, value.slice(value.indexOf(' ') + 1));
}

function addCredential(credentials: Credentials, credential: Credential, secret: string): void {
  const { type, name = 'authorization', scheme } = credential;
  credentials.secrets.push(secret, percent(secret));
  if (credential.in === 'query') credentials.query.push(`${percent(name)}=${percent(secret)}`);
  else if (credential.in === 'body') credentials.fields = { ...credentials.fields, [name]: secret };
  else if (credential.in === 'cookie')
    credentials.cookies.push(`${name}=${secret.replace(/[^\x21-\x3a\x3c-\x7e]+/g, percent)}`);
  else if (type === 'basic') addHeader(credentials, name, `Basic ${Buffer.from(secret).toString('base64')}`, scheme);
  else {
    const prefix = credential.prefix ?? (type === 'bearer' ? 'Bearer' : undefined);
    const bare = !prefix || secret.toLowerCase().startsWith(`${prefix.toLowerCase()} `);
    addHeader(credentials, name, bare ? secret : `${prefix} ${secret}`, `The credential for ${scheme}`);
  }
}

/** The way to this call's access token, if `upstreams` in apcore.yaml has an entry for the API. */
function tokensFor(api: string | undefined, context: Context) {
  const signIn = api === undefined ? undefined : new SignIn(context.executor, api);
  if (!signIn?.settings) return undefined;
  return signIn.tokens(signIn.actsAsCaller ? callerToken(context, api ?? '') : '');
}

/** Gathers forwarded headers, headers from the environment, and the first set of credentials that is complete. */
export async function gatherCredentials(settings: HttpSettings, context: Context): Promise<Credentials> {
  const credentials: Credentials = { headers: {}, query: [], cookies: [], secrets: [] };
  const options = upstreamOptions(context);
  const { api } = settings;

  for (const [name, variable] of Object.entries(settings.header_env ?? {})) {
    const value = asText(process.env[variable]);
    if (value) addHeader(credentials, name, value, variable);
  }
  const tokens = tokensFor(api, context);
  const declared = settings.security ?? [];
  // The project's own sign-in goes before a key in the environment, which would act for somebody else.
  const withToken = declared.length === 0 ? [[UNDECLARED]] : declared.filter((set) => set.some(takesToken));
  for (const set of tokens && withToken.length > 0 ? withToken : declared) {
    const found = await Promise.all(
      set.map(async (credential) => {
        const { scheme, env } = credential;
        let fromEnvironment = asText(process.env[env]);
        // A parameter may repeat the scheme that takes the token.
        if (tokens && set.some((other) => other.scheme === scheme && takesToken(other))) {
          const token = await tokens();
          credentials.renew = async () => (await tokens(token)) !== token;
          fromEnvironment =
            credential.type === 'api_key' && takesToken(credential) && !credential.prefix ? `Bearer ${token}` : token;
        }
        return options.credentials ? options.credentials({ context, api, scheme, fromEnvironment }) : fromEnvironment;
      }),
    );
    if (set.length === 0 || !found.every(Boolean)) continue;
    for (const [index, credential] of set.entries()) addCredential(credentials, credential, found[index] ?? '');
    break;
  }
  for (const name of asStrings(own(options.forwardHeaders ?? {}, api ?? ''))) {
    const value = context.channel?.header?.(name.toLowerCase());
    if (value) addHeader(credentials, name, value, name);
  }
  return credentials;
}
