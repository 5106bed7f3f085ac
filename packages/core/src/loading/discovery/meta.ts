import { checkShape, faultError } from '../../base/files/shape.js';
import { valueAt } from '../../base/files/tree.js';
import { readYamlFile } from '../../base/files/yaml.js';
import type { ModuleOverrides } from '../../model/module/types.js';
import { META_FILE } from '../formats.js';
import { misspeltAnnotations, overridesFrom, present, type WrittenInfo } from '../overrides.js';

interface WrittenMeta extends WrittenInfo {
  name?: string;
  entry_point?: string;
  dependencies?: (string | { module_id: string; version?: string | number | null; optional?: boolean })[];
  deprecated?: boolean | string | { message?: string; migration_guide?: string; sunset_date?: string };
  sunset_date?: string;
  allowed_callers?: string[];
}

/** What a `_meta.yaml` says. */
export interface Meta {
  overrides: ModuleOverrides;
  /** The name of the export that is the module. */
  entryPoint?: string;
}

/** Reads a meta file. Unknown keys are warnings, unless they seem to be meant to guard the module. */
export function readMeta(path: string, warn: (message: string) => void): Meta {
  const document = readYamlFile(path, 'CONFIG_INVALID');
  const data = document.data ?? {};
  const faults = [...checkShape(data, META_FILE), ...misspeltAnnotations(data, [])].map((fault) => {
    const [key] = fault.path;
    if (!/^(requires_?approval|destructive)$/i.test(String(key))) return fault;
    return { path: fault.path, message: `\`${key}\` belongs under \`annotations\`.` };
  });
  const refusals = faults.filter((fault) => !fault.unknown || /Did you mean "annotations"/.test(fault.message));
  const sunset = valueAt(data, ['sunset_date']);
  if (typeof sunset === 'string' && !/^\d{4}-\d\d-\d\d/.test(sunset)) {
    refusals.push({ path: ['sunset_date'], message: `write \`sunset_date\` as year-month-day, not as "${sunset}".` });
  }
  if (refusals.length > 0) throw faultError('CONFIG_INVALID', document, path, refusals);
  for (const fault of faults) warn(`${document.where(fault.path)}: ${fault.message}`);

  const meta = present(data as WrittenMeta);
  if (meta.allowed_callers)
    warn(`${document.where(['allowed_callers'])}: \`allowed_callers\` is not enforced. Write an ACL rule.`);
  const notice = typeof meta.deprecated === 'object' ? meta.deprecated : undefined;
  const own: ModuleOverrides = {
    name: meta.name,
    deprecated:
      typeof meta.deprecated === 'object' ? (notice?.message ?? notice?.migration_guide ?? true) : meta.deprecated,
    sunsetDate: meta.sunset_date ?? notice?.sunset_date,
    dependencies: meta.dependencies?.map((entry) =>
      typeof entry === 'string'
        ? { moduleId: entry }
        : present({ moduleId: entry.module_id, version: entry.version?.toString(), optional: entry.optional }),
    ),
  };
  return { overrides: { ...overridesFrom(meta), ...present(own) }, entryPoint: meta.entry_point?.split(':').at(-1) };
}
