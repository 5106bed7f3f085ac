import { type Config, type Executor, ModuleError } from '@apcore/core';
import { checkOptions, fail, NOT_ENFORCED } from '@apcore/core/kit';
import { JWTAuthenticator } from '../auth/jwt.js';
import { configuredOptions, unknownVariables } from './configured.js';
import { HTTP_OPTIONS, type HttpOptions } from './options.js';
import { resolveSettings, type Settings } from './settings.js';

/** Joins the options given in code with the environment and the executor's configuration. */
export function readSettings({ config, logger }: Executor, options: HttpOptions): Settings {
  checkOptions('The HTTP server', options, HTTP_OPTIONS, logger);
  const oauthOptions = { authorizationServers: true, scopes: true, resourceName: true } as const;
  checkOptions("The HTTP server's oauth", options.oauth ?? {}, oauthOptions, logger);
  for (const warning of unknownVariables(process.env)) logger.warn(warning);
  const resolve = (given: HttpOptions): Settings =>
    resolveSettings(given, configuredOptions(config?.get('http'), process.env, config?.projectDir ?? '.'));
  let settings: Settings;
  try {
    settings = resolve(options);
  } catch (error) {
    throw config && error instanceof ModuleError && failsAlike(() => resolve({}), error)
      ? located(error, config)
      : error;
  }
  const jwts = settings.authenticators.filter((each) => each instanceof JWTAuthenticator);
  if (jwts.some((jwt) => jwt.acceptsAnyAudience)) {
    const problem = "The JWT public key has no audience, so the issuer's tokens for any other service are accepted.";
    logger.warn(`${problem} Set http.jwt.audience.`, NOT_ENFORCED);
  }
  if (jwts.some((jwt) => jwt.hasShortSecret)) {
    logger.warn('The JWT secret is shorter than 32 bytes, so one token may be enough to guess it');
  }
  return settings;
}

/** The configuration is to blame only for what also goes wrong without the options from code. */
function failsAlike(attempt: () => unknown, error: Error): boolean {
  try {
    attempt();
    return false;
  } catch (other) {
    return other instanceof Error && other.message === error.message;
  }
}

function located(error: ModuleError, config: Config): ModuleError {
  const key = String(error.details.key).replace(/\[.*| .*/, '');
  if (!config.has(key)) return error;
  return fail('CONFIG_INVALID', `${config.where(key)}: ${error.message}`, { details: error.details });
}
