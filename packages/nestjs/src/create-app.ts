import { APCore, Config, ContextLogger, type Logger } from '@apcore/core';
import { checkOptions, type OptionNames } from '@apcore/core/kit';
import { Logger as NestLogger } from '@nestjs/common';
import type { ApcoreModuleOptions } from './options.js';
import { guardStep } from './tools/method-module.js';

const OPTIONS: OptionNames<ApcoreModuleOptions> = {
  config: true,
  store: true,
  approvalHandler: true,
  logger: true,
  metricsCollector: true,
  projectDir: true,
  extensionsDir: true,
  acl: true,
  middleware: true,
  modules: true,
  bindings: true,
  globalInterceptors: true,
  logLevel: true,
  http: true,
  mcp: true,
  a2a: true,
};

const NEST_LEVELS: Record<string, 'debug' | 'log' | 'warn'> = {
  trace: 'debug',
  debug: 'debug',
  info: 'log',
  warn: 'warn',
};

/** Passes redacted lines to whichever logger the application has given Nest. */
function nestLogger(level: string | undefined): Logger {
  const logger = new NestLogger('apcore');
  const write = (line: string): void => {
    const { level, message, timestamp: _time, logger: _name, ...fields } = JSON.parse(line);
    const text = Object.keys(fields).length > 0 ? `${message} ${JSON.stringify(fields)}` : message;
    logger[NEST_LEVELS[level] ?? 'error'](text);
  };
  return new ContextLogger({ level, output: { write } });
}

export async function createApp(options: ApcoreModuleOptions): Promise<APCore> {
  const { projectDir, extensionsDir, config, store, approvalHandler, metricsCollector } = options;
  const parts = { approvalHandler, metricsCollector, logger: options.logger ?? nestLogger(options.logLevel) };
  checkOptions('ApcoreModule', options, OPTIONS, parts.logger);
  let app: APCore;
  if (projectDir || extensionsDir || config) {
    app = await APCore.load(projectDir ?? '.', { ...parts, config, store, extensionsDir: extensionsDir ?? undefined });
  } else {
    const defaults = Config.fromDefaults();
    const opened = typeof store === 'function' ? await store(defaults) : store;
    app = new APCore({ ...parts, config: defaults, store: opened });
    if (opened !== store) app.onClose(() => opened?.close());
  }
  const { executor, registry } = app;
  if (options.acl) executor.setAcl(options.acl);
  for (const middleware of options.middleware ?? []) executor.use(middleware);
  const steps = executor.strategy.stepNames();
  executor.strategy.insertAfter(steps.includes('acl_check') ? 'acl_check' : 'module_lookup', guardStep);
  for (const [id, module] of Object.entries(options.modules ?? {})) await registry.register(id, module);
  return app;
}
