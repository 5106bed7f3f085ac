import { type Config, type Executor, ModuleError } from '@apcore/core';
import { fail } from '@apcore/core/kit';
import { JWTAuthenticator } from '../auth/jwt.js';
import { configuredOptions } from './configured.js';
import type { HttpOptions } from './options.js';
import { resolveSettings, type Settings } from './settings.js';

/** Joins the options given in code with the environment and the executor's configuration. */
export function readSettings({ config, logger }: Executor, options: HttpOptions): Settings {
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
  if (settings.authenticators.some((each) => each instanceof JWTAuthenticator && each.hasShortSecret)) {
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
