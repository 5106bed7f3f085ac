import * as a2a from '@apcore/a2a';
import * as core from '@apcore/core';
import * as toolkit from '@apcore/toolkit';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createCli } from '../src/index.js';

const URL = 'http://127.0.0.1:1';
const app = () => new core.APCore({ logger: console });

it.each(
  Object.entries({
    APCore: (more) => new core.APCore({ logger: console, ...more }),
    Executor: (more) => new core.Executor({ registry: new core.Registry(), logger: console, ...more }),
    Registry: (more) => new core.Registry(more),
    'Context.from': (more) => core.Context.from(more),
    CallBudget: (more) => new core.CallBudget(more),
    BindingLoader: (more) => new core.BindingLoader(more),
    SchemaValidator: (more) => new core.SchemaValidator(more),
    EventEmitter: (more) => new core.EventEmitter(more),
    WebhookSubscriber: (more) => new core.WebhookSubscriber(URL, null, more),
    RetryMiddleware: (more) => new core.RetryMiddleware(more),
    LoggingMiddleware: (more) => new core.LoggingMiddleware(more),
    MetricsCollector: (more) => new core.MetricsCollector(more),
    AsyncTaskManager: (more) => new core.AsyncTaskManager({ executor: app().executor, work: false, ...more }),
    toTools: (more) => core.toTools(app(), 'openai', more),
    RateLimitMiddleware: (more) => new toolkit.RateLimitMiddleware({ limit: 1, ...more }),
    CacheMiddleware: (more) => new toolkit.CacheMiddleware(more),
    CircuitBreakerMiddleware: (more) => new toolkit.CircuitBreakerMiddleware(more),
    configureUpstream: (more) => toolkit.configureUpstream(app(), more),
    exportOpenApi: (more) => toolkit.exportOpenApi(app(), more),
    RegistryWriter: (more) => new toolkit.RegistryWriter(more),
    A2AClient: (more) => new a2a.A2AClient(URL, more),
    createCli: (more) => createCli(more),
  }),
)('%s names an option that it does not know', (owner, make) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  make({});
  make({ colour: 'red' });
  expect(warn.mock.calls).toEqual([[`${owner} does not know the option "colour", so it has no effect.`]]);
});
