import { type OptionNames, splitOptions } from '@apcore/core/kit';
import { HTTP_OPTIONS, type HttpOptions } from '@apcore/http';
import type { EndpointOptions } from '../options.js';

type OwnOption = Exclude<keyof EndpointOptions, keyof HttpOptions>;

const OWN: OptionNames<Pick<EndpointOptions, OwnOption>> = {
  guards: true,
  identify: true,
  autoStart: true,
  onStartup: true,
  onShutdown: true,
};

/** An endpoint's options without those that this package reads itself. */
export function serverOptions<Options extends EndpointOptions>(options: Options): Omit<Options, OwnOption> {
  return splitOptions(options, OWN)[1];
}

/** The options that belong to the protocol and not to the gateway. The surface names any that it does not know. */
export function surfaceOptions<Options extends EndpointOptions>(options: Options) {
  const { name, tags, prefix } = options;
  return { ...splitOptions(splitOptions(options, OWN)[1] as Options, HTTP_OPTIONS)[1], name, tags, prefix };
}
