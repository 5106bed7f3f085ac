import { fail, messageOf } from '../../base/errors/module-error.js';
import { isRecord, type JsonObject } from '../../base/values/record.js';
import { Config } from '../../config/config.js';
import { Settings } from '../../executor/settings.js';
import type { Context } from '../../model/context/context.js';
import { principalOf } from '../../model/context/identity.js';
import type { AnyModule, Module } from '../../model/module/types.js';
import { notFound } from '../../registry/registry.js';
import type { Overrides } from './overrides.js';
import { FLAG, listOf, MODULE_ID, NUMBER, objectOf, type SystemHost, TEXT } from './parts.js';
import { planReload, type ReloadRequest, reloadAll } from './reload.js';

const TOGGLE_FEATURE = 'system.control.toggle_feature';
const REASON = { type: 'string', minLength: 1, description: 'Why, for the approver and the record' };

function controlModule<Inputs>(module: Module<Inputs>): Module<Inputs> {
  return { ...module, tags: ['system'], annotations: { requiresApproval: true, idempotent: true, openWorld: false } };
}

/** Who asked for a change and why, as its event and log line say it. */
function author(context: Context, reason: string): JsonObject {
  return {
    reason,
    caller_id: context.callerId ?? '@external',
    identity: principalOf(context.identity),
    trace_id: context.traceId,
  };
}

export function controlModules(host: SystemHost, overrides: Overrides): Record<string, AnyModule> {
  return {
    'system.control.update_config': updateConfig(host, overrides),
    'system.control.reload_module': reloadModule(host),
    [TOGGLE_FEATURE]: toggleFeature(host, overrides),
  };
}

function updateConfig({ executor, config }: SystemHost, overrides: Overrides): AnyModule {
  const masked = (key: string, value: unknown) => executor.redactor.redact({ [key]: value ?? null })[key];
  return controlModule<{ key: string; value: unknown; reason: string }>({
    description: 'Change one setting of the running program.',
    inputSchema: objectOf({
      key: {
        type: 'string',
        pattern: '^[^.]+(\\.[^.]+)*$',
        maxLength: 256,
        description: 'A dotted key, such as executor.default_timeout',
      },
      value: { description: 'The new value' },
      reason: REASON,
    }),
    outputSchema: objectOf({ success: FLAG, key: TEXT, old_value: {}, new_value: {} }),
    preview: ({ key, value }) => ({
      changes: [
        {
          action: 'update',
          target: key,
          summary: `Set ${key}`,
          before: masked(key, config.get(key)),
          after: masked(key, value),
        },
      ],
    }),
    execute({ key, value, reason }, context) {
      checkChange(config, key, value);
      const change = { key, old_value: masked(key, config.get(key)), new_value: masked(key, value) };
      overrides.save(key, value);
      config.set(key, value);
      executor.logger.info(`The setting ${key} was changed.`, author(context, reason));
      executor.events?.publish('apcore.config.updated', 'system.control.update_config', {
        ...change,
        ...author(context, reason),
      });
      return { success: true, ...change };
    },
  });
}

/** Tries the change on a copy, so that a refused one leaves nothing behind. */
function checkChange(config: Config, key: string, value: unknown): void {
  const path = key.replace(/^apcore\./, '');
  const touchesSwitch =
    path.startsWith('sys_modules.enabled') || (path === 'sys_modules' && (!isRecord(value) || 'enabled' in value));
  if (touchesSwitch || /^(apcore$|toggle\.|_version$)/.test(path)) {
    throw fail('CONFIG_KEY_RESTRICTED', `The setting ${key} cannot be changed while the program runs.`, {
      details: { key },
    });
  }
  const trial = new Config(config.data);
  const known = new Set(trial.warnings);
  trial.set(key, value);
  const unknown = new Config(trial.data).warnings.filter(
    (warning) => !known.has(warning) && /unknown key `[^`]*\./.test(warning),
  );
  try {
    if (unknown.length > 0) throw new Error(unknown.join('\n'));
    trial.validate();
    // Calls read these, so one that cannot be read would fail every call, the one to undo it included.
    new Settings(trial);
  } catch (error) {
    const reason = messageOf(error).replace(/^.*?: /gm, '');
    throw fail('GENERAL_INVALID_INPUT', `The setting was not changed: ${reason}`, { details: { key } });
  }
}

function reloadModule(host: SystemHost): AnyModule {
  const { registry, logger } = host.executor;
  return controlModule<ReloadRequest>({
    description:
      'Load a module, or all that match a filter, from disk again. A module that fails to load keeps its old version.',
    inputSchema: objectOf(
      {
        module_id: MODULE_ID,
        path_filter: {
          type: 'string',
          minLength: 1,
          description: 'Instead of module_id: a glob on module IDs or file paths',
        },
        reload_dependents: {
          ...FLAG,
          default: false,
          description: 'Whether modules that depend on it are reloaded too',
        },
        reason: REASON,
      },
      ['reason'],
    ),
    outputSchema: objectOf(
      {
        success: FLAG,
        module_id: TEXT,
        previous_version: TEXT,
        new_version: TEXT,
        reload_duration_ms: NUMBER,
        reloaded_modules: listOf(TEXT),
      },
      ['success', 'reload_duration_ms', 'reloaded_modules'],
    ),
    preview: (request) => ({
      changes: planReload(host, request).map(({ moduleId }) => ({
        action: 'reload',
        target: moduleId,
        summary: `Reload ${moduleId}`,
      })),
    }),
    async execute(request, context) {
      const started = performance.now();
      const plan = planReload(host, request);
      await reloadAll(host, plan);
      const reloaded_modules = plan.map(({ moduleId }) => moduleId);
      logger.info('Modules were reloaded.', { reloaded_modules, ...author(context, request.reason) });
      const result = { success: true, reloaded_modules, reload_duration_ms: performance.now() - started };
      const named = plan.find(({ moduleId }) => moduleId === request.module_id);
      if (!named) return result;
      const new_version = registry.getDefinition(named.moduleId)?.version ?? named.version;
      return { ...result, module_id: named.moduleId, previous_version: named.version, new_version };
    },
  });
}

function toggleFeature({ executor }: SystemHost, overrides: Overrides): AnyModule {
  const { registry } = executor;
  return controlModule<{ module_id: string; enabled: boolean; reason: string }>({
    description: 'Switch a module off or on without unloading it.',
    inputSchema: objectOf({
      module_id: MODULE_ID,
      enabled: { ...FLAG, description: 'False switches it off' },
      reason: REASON,
    }),
    outputSchema: objectOf({ success: FLAG, module_id: TEXT, enabled: FLAG }),
    preview: ({ module_id, enabled }) => ({
      changes: [
        {
          action: enabled ? 'enable' : 'disable',
          target: module_id,
          summary: `Switch ${module_id} ${enabled ? 'on' : 'off'}`,
        },
      ],
    }),
    execute({ module_id, enabled, reason }, context) {
      if (!registry.has(module_id)) throw notFound(module_id);
      if (module_id === TOGGLE_FEATURE && !enabled) {
        throw fail('GENERAL_INVALID_INPUT', 'This module cannot switch itself off: nothing could switch it on again.');
      }
      overrides.saveToggle(module_id, enabled);
      registry[enabled ? 'enable' : 'disable'](module_id);
      executor.logger.info(`${module_id} was switched ${enabled ? 'on' : 'off'}.`, author(context, reason));
      executor.events?.publish('apcore.module.toggled', module_id, { module_id, enabled, ...author(context, reason) });
      return { success: true, module_id, enabled };
    },
  });
}
