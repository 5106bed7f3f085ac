import { fail } from '@apcore/core/kit';
import { type ServeOptions, serve } from '@apcore/mcp';
import type { Session } from '../session/session.js';
import { sandboxWanted } from '../session/settings.js';
import { warnOfGaps } from './gaps.js';
import { transportOf } from './transport.js';

/** Serves until stdin ends or a signal arrives. */
export async function runServer(session: Session): Promise<void> {
  const { flags } = session;
  const port = flags.number('port', { max: 65535 });
  const app = await session.app({ eager: true });
  const transport = transportOf(flags, app.config);
  const tags = flags.list('tag');
  const filter = { tags: tags.length > 0 ? tags : undefined, prefix: flags.text('prefix') };
  const identity = await session.identity();
  const signInLinks: string[] = [];
  const options: ServeOptions = {
    ...filter,
    transport,
    port,
    host: flags.text('host'),
    name: flags.text('name') ?? session.options.name,
    version: flags.text('server-version') ?? session.options.version,
    // `public` in the configuration must stay.
    metrics: flags.on('metrics') && app.config.get('http.metrics') !== 'public' ? true : undefined,
    explorer: flags.on('explorer') ?? flags.on('allow-execute'),
    allowExecute: flags.on('allow-execute'),
    allowUnauthenticated: flags.on('allow-unauthenticated'),
    client: flags.text('client') as ServeOptions['client'],
    names: flags.text('names') as ServeOptions['names'],
    search: flags.on('search'),
    identity: transport === 'stdio' ? identity : undefined,
    localOperator: transport === 'stdio' ? undefined : { identity, onLink: (link) => signInLinks.push(link) },
  };
  for (const problem of app.executor.approvals.noticeProblems()) {
    // A client starts a stdio server with few variables, and a server or worker elsewhere can send its notices.
    if (transport !== 'stdio') throw fail('CONFIG_INVALID', problem);
    app.logger.warn(problem);
  }
  if (sandboxWanted(flags, app.config))
    app.logger.warn('The sandbox is for calls from the command line. Served modules run in this process.');
  if (flags.on('a2a')) {
    const { a2aSurface } = await import('@apcore/a2a');
    // What the MCP settings hide must not be open on the same port under another protocol.
    const narrowed = <T>(key: string) => (app.config.has(`a2a.${key}`) ? undefined : app.config.get<T>(`mcp.${key}`));
    const { name, version } = options;
    const tagged = filter.tags ?? narrowed<string[]>('tags');
    options.surfaces = [
      a2aSurface(app, { name, version, tags: tagged, prefix: filter.prefix ?? narrowed<string>('prefix') }),
    ];
  }
  if (!session.place.exists && !session.options.app)
    app.logger.warn(`There is no project in ${session.place.dir}. Name one with --project.`);
  if (flags.on('watch')) await app.watch();
  const stopped = session.interrupted();
  const server = await serve(app, options);
  const offered = app.registry.list({
    tags: filter.tags ?? app.config.get<string[]>('mcp.tags'),
    prefix: filter.prefix ?? app.config.get<string>('mcp.prefix'),
    visibility: ['public', 'hidden'],
  });
  await warnOfGaps(app, flags.on('a2a') ? app.registry.moduleIds : offered);
  if (transport !== 'stdio' && ['as', 'role', 'attr', 'identity-type'].some((flag) => flags.on(flag))) {
    const effect = signInLinks.length > 0 ? "apply only to the Explorer's sign-in link" : 'have no effect';
    app.logger.warn(
      `--as, --role, --attr and --identity-type ${effect} over HTTP, where each request has its own identity.`,
    );
  }
  const count = app.registry.list().length;
  session.note(
    `Serving ${count} module${count === 1 ? '' : 's'} over MCP ${server.url ? `at ${server.url}` : 'on stdio'}`,
  );
  if (server.url && flags.on('a2a'))
    session.note(`A2A card: ${server.url.replace(/\/[^/]*$/, '')}/.well-known/agent-card.json`);
  if (server.url && options.explorer) {
    const configured = app.config.get('http.explorer.prefix') ?? app.config.get('http.explorer_prefix', '/explorer');
    const prefix = process.env.APCORE_EXPLORER_PREFIX ?? configured;
    session.note(`Explorer: ${server.url.replace(/\/[^/]*$/, '')}${prefix}`);
  }
  for (const link of signInLinks)
    session.note(`Sign in to the Explorer as ${identity.id}, once, with this link: ${link}`);
  await Promise.race([server.closed, stopped.then(() => server.close())]);
}
