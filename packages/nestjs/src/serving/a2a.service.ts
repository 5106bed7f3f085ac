import type { ApcoreA2aOptions } from '../options.js';
import { EndpointService } from './endpoint.service.js';
import type { Hosting, Served } from './hosting.js';
import { surfaceOptions } from './option-owners.js';

/** The A2A agent of the application. Its `url` is the base, below which the Agent Card is found. */
export class ApcoreA2aService extends EndpointService {
  /** @internal */
  constructor(
    private readonly hosting: Hosting,
    private readonly options: ApcoreA2aOptions = {},
  ) {
    super(options);
  }

  /** @internal */
  protected async open(): Promise<Served> {
    const { a2aSurface } = await import('@apcore/a2a');
    const { hosting, options } = this;
    const own = { ...surfaceOptions(options), shutdownTimeoutMs: options.shutdownTimeoutMs };
    return hosting.serve(options, 'a2a', (contextFor) => [a2aSurface(hosting.app, { ...own, contextFor })], '/');
  }
}
