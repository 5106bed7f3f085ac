import { type ToolDefinitions, type ToolOptions, toOpenaiTools } from '@apcore/core';
import { mcpSurface, type ResourceNotifier, serve } from '@apcore/mcp';
import type { ApcoreMcpModuleOptions } from '../options.js';
import { EndpointService } from './endpoint.service.js';
import type { Hosting, Served } from './hosting.js';
import { serverOptions, surfaceOptions } from './option-owners.js';

/** The MCP server of the application. */
export class ApcoreMcpService extends EndpointService {
  /** @internal Runs when the client of a stdio server has left. */
  onHangUp: (() => void) | undefined;
  private notifier: ResourceNotifier | undefined;

  /** @internal */
  constructor(
    private readonly hosting: Hosting,
    private readonly options: ApcoreMcpModuleOptions = {},
  ) {
    super(options);
  }

  /** The modules that this server offers, as the `tools` of OpenAI's Chat Completions. */
  toOpenaiTools(options: ToolOptions = {}): ToolDefinitions['openai'][] {
    const { tags, prefix } = this.options;
    return toOpenaiTools(this.hosting.app, { tags, prefix, ...options });
  }

  /** Tells subscribed clients that the resource at this URI has changed. */
  resourceUpdated(uri: string): void {
    if (this.isRunning) this.notifier?.resourceUpdated(uri);
  }

  /** @internal */
  protected async open(): Promise<Served> {
    const { hosting } = this;
    // Middleware stays on the executor, so a restart must not add it again.
    const { middleware, ...options } = this.options;
    for (const each of middleware ?? []) {
      if (!hosting.app.executor.middlewares.includes(each)) hosting.app.use(each);
    }
    const { app } = hosting;
    const { transport = 'streamable-http' } = options;
    if (transport === 'stdio' || typeof transport === 'object') {
      // The application is shut down through Nest when stdin ends, so that its providers' hooks run.
      const server = await serve(app, { ...serverOptions(options), exitWithStdin: false });
      if (transport === 'stdio') app.logger.info('Serving MCP on stdio');
      let stopping = false;
      this.notifier = server;
      void server.closed.then(() =>
        stopping
          ? undefined
          : this.stop()
              .catch(() => undefined)
              .then(this.onHangUp),
      );
      return {
        url: () => undefined,
        async close() {
          stopping = true;
          await app.executor.drain(options.shutdownTimeoutMs);
          // The last answer is written a moment after its call has ended.
          await new Promise(setImmediate);
          await server.close();
        },
      };
    }
    const path = transport === 'sse' ? '/sse' : (options.path ?? app.config.get('mcp.path', '/mcp'));
    return hosting.serve(
      options,
      'mcp',
      (contextFor) => {
        const { surfaces = [], ...own } = surfaceOptions(options);
        const surface = mcpSurface(app, { ...own, contextFor });
        this.notifier = surface;
        return [surface, ...surfaces];
      },
      path,
    );
  }
}
