import { closed, flag, type Shape, text, texts } from '../base/files/shape.js';
import { isRecord, type JsonObject } from '../base/values/record.js';

function whole(description: string, byDefault: number | undefined, minimum: number, maximum?: number): Shape {
  const shape: Shape = { type: 'integer', description, minimum };
  if (byDefault !== undefined) shape.default = byDefault;
  if (maximum !== undefined) shape.maximum = maximum;
  return shape;
}

function choice(description: string, values: string[]): Shape {
  return { type: 'string', description, enum: values, default: values[0] };
}

function share(description: string, byDefault: number): Shape {
  return { type: 'number', description, default: byDefault, minimum: 0, maximum: 1 };
}

/** A section whose keys belong to another package, which checks them. */
function open(description: string): Shape {
  return { type: 'object', description };
}

const inert: Shape = { deprecated: true, description: 'Accepted for compatibility. It has no effect.' };
const systemGroup = (name: string) => ({ enabled: flag(`Register the system.${name} modules.`, true) });

const extensions = closed({
  root: text('The folder of modules.', { default: './extensions' }),
  roots: {
    type: 'array',
    description: 'Several folders of modules, each under a namespace. Replaces `root`.',
    items: {
      ...closed({ root: text('The folder.'), namespace: text("The ID prefix; by default the folder's name.") }),
      type: ['string', 'object'],
      required: ['root'],
    },
  },
  max_depth: whole('How many levels of folders are scanned.', 8, 1, 16),
  follow_symlinks: flag('Follow symbolic links that stay inside the root.', false),
  ignore_patterns: texts('File and folder names to skip, with * and ?.'),
  auto_discover: inert,
});

const sysModules = closed({
  enabled: flag('Register the system.* modules.', false),
  health: closed(systemGroup('health')),
  manifest: closed(systemGroup('manifest')),
  usage: closed(systemGroup('usage')),
  control: closed({ ...systemGroup('control'), overrides_path: text('A file that keeps changes made at run time.') }),
  error_history: closed({
    max_entries_per_module: whole('Errors remembered for one module.', 50, 1),
    max_total_entries: whole('Errors remembered in all.', 1000, 1),
  }),
  events: closed({
    enabled: flag('Deliver events to subscribers, and register the control modules.', false),
    subscribers: { type: 'array', description: 'Where events go.', items: { type: 'object', required: ['type'] } },
    thresholds: closed({
      error_rate: share('The error rate that raises a health event.', 0.1),
      latency_p99_ms: { type: 'number', description: 'The latency that raises one.', default: 5000, minimum: 0 },
    }),
  }),
});

const signIn: Shape = {
  ...closed({
    grant: {
      type: 'string',
      description: 'How tokens are obtained.',
      enum: ['authorization_code', 'client_credentials', 'token_exchange'],
    },
    issuer: text('The URL of the OAuth issuer, whose endpoints are then discovered.'),
    token_endpoint: text('For an issuer that publishes no metadata.'),
    authorization_endpoint: text('For an issuer that publishes no metadata.'),
    client_id: text('Our ID at the issuer.'),
    client_secret_env: text('The variable that holds the client secret.'),
    client_auth: { type: 'string', description: 'Where the client secret is sent.', enum: ['basic', 'post'] },
    scope: text('The scopes to ask for, separated by spaces.'),
    resource: text("The resource that tokens are for (RFC 8707); by default an MCP server's URL."),
    audience: text('The audience to ask for.'),
    redirect_uri: text('Where the browser returns to after `apcore login`.'),
  }),
  required: ['grant'],
};

/** The sections of `apcore.yaml`. Defaults, validation, variable names and the editor schema all come from here. */
export const SECTIONS: Record<string, Shape> = {
  $schema: text('The schema of this file, for editors.'),
  version: { type: ['string', 'number'], description: 'The version of the file format, such as "1.0.0".' },
  project: closed({
    name: text('The name of the project.', { minLength: 1 }),
    description: text('What it does.'),
    version: { description: 'The version that its servers announce.' },
  }),
  extensions,
  schema: closed({
    root: text('The folder of schema files.', { default: './schemas' }),
    strategy: choice('Whether a schema file or the code wins.', ['yaml_first', 'native_first', 'yaml_only']),
    max_ref_depth: whole('The longest chain of $ref.', 32, 1, 100),
    assert_formats: flag('Enforce `format`.', false),
    max_depth: whole('The deepest nesting of a value.', 128, 1, 256),
  }),
  executor: closed({
    default_timeout: whole('Milliseconds for one module; 0 is no limit.', 30_000, 0, 600_000),
    global_timeout: whole('Milliseconds for a call and all it calls; 0 is no limit.', 60_000, 0, 600_000),
    max_call_depth: whole('The longest chain of calls.', 32, 1, 1000),
    max_module_repeat: whole('How often one module may appear in a chain.', 3, 1, 100),
    budget: closed({
      max_calls: whole('How many modules one call, with all that it calls, may start.', undefined, 1),
      max_cost: whole('What they may cost together.', undefined, 0),
      estimated_costs: open('What a call costs, by module ID, unless it reports its cost.'),
    }),
  }),
  acl: closed({
    root: text('The ACL file, or the folder of global_acl.yaml.', { default: './acl' }),
    default_effect: { ...inert, enum: ['allow', 'deny'] },
    audit: inert,
  }),
  approval: closed({
    when_unavailable: choice('What happens when nobody can be asked.', ['deny', 'allow']),
    separate_approver: flag('The approver must not be the caller.', false),
    ask_caller: flag("Ask through the caller's own client.", true),
    ttl_seconds: { type: 'number', description: 'How long a held call waits.', default: 3600, minimum: 0 },
    max_pending_per_caller: {
      type: 'integer',
      description: 'How many calls of one caller may wait.',
      default: 100,
      minimum: 1,
    },
    max_held_bytes: {
      type: 'integer',
      description: 'How much of a held call is stored.',
      default: 1_048_576,
      minimum: 1024,
    },
    notify: {
      type: 'array',
      description: 'Where to send a notice of each held call.',
      items: {
        ...closed({
          type: choice('A signed webhook, or an incoming webhook of Slack.', ['webhook', 'slack']),
          url: text('Where to post.'),
          url_env: text('The variable that holds the URL.'),
          secret_env: text("The variable that holds a webhook's signing secret."),
        }),
        required: ['type'],
      },
    },
    policy: closed({
      rules: { type: 'array', description: 'Which modules need approval.', items: { type: 'object' } },
      gate_destructive: flag('Destructive modules need approval.'),
      strict: flag('Refuse when nobody can be asked.'),
    }),
  }),
  audit: closed({
    record_inputs: flag("Keep each call's redacted inputs and identity attributes in its audit record.", false),
    max_input_bytes: whole('Larger inputs are left out of the record.', 16_384, 2, 1_048_576),
  }),
  bindings: closed({
    dir: text('The folder of binding files.', { default: './bindings' }),
    pattern: text('Which names in it are binding files.', { default: '*.binding.yaml' }),
    files: texts('Further binding files.'),
    trusted_package_prefixes: texts('If set, every target must start with one of these.'),
  }),
  plugins: {
    type: 'array',
    description: 'Files or packages that export register(app), in the order of loading.',
    items: {
      ...closed({
        path: text('The file or package.'),
        name: text('The name in events and errors.'),
        options: open('The second argument of register.'),
      }),
      type: ['string', 'object'],
      required: ['path'],
    },
  },
  id_map: closed({ overrides: text('A file that gives modules other IDs than their paths.') }),
  stream: closed({ max_merge_depth: whole('How deep chunks are merged.', 32, 1) }),
  pipeline: open('Steps to remove, configure and add.'),
  logging: closed({ level: text('The lowest level written.'), format: text('json or text.') }),
  observability: closed({
    tracing: closed({
      enabled: flag('Record a span for each call.', false),
      strategy: choice('Which calls are sampled.', ['full', 'proportional', 'error_first', 'off']),
      sampling_rate: share('The share of calls sampled.', 1),
      exporter: text('Where spans go: stdout or otlp.', { default: 'stdout' }),
      otlp_endpoint: text('The URL of the collector.'),
    }),
    metrics: inert,
  }),
  obs: closed({
    redaction: closed({
      sensitive_keys: texts('Names whose values are masked. Replaces the default list.'),
      regex_patterns: texts('Values that are masked.'),
      replacement: text('What stands in for a masked value.'),
    }),
  }),
  sys_modules: sysModules,
  validation: closed({
    binding: closed({
      description_max_length: whole('The longest description.', undefined, 1),
      documentation_max_length: whole('The longest documentation.', undefined, 1),
      tags_pattern: text('A regular expression that every tag must match.'),
      version_require_semver: flag('Versions must be semantic versions.'),
    }),
    pipeline: closed({
      step_name_max_length: whole('The longest step name.', undefined, 1),
      timeout_ms_max: whole('The longest step timeout.', undefined, 0),
    }),
  }),
  middleware: closed({ disabled: inert }),
  mcp: open('The MCP server.'),
  a2a: open('The A2A server.'),
  http: open('What the HTTP servers share.'),
  store: closed(
    { url: text('postgres://…, sqlite:path or a plain path. APCORE_STORE_URL wins over it.') },
    'Where approvals, audit records and tasks are kept.',
  ),
  cli: open('The apcore command.'),
  sandbox: open('Running modules in a separate process.'),
  toolkit: closed({ programs: open('Corrections to scanned commands, by command.') }, 'Scanners.'),
  upstreams: { ...open('How to sign in to scanned APIs and MCP servers, by prefix.'), additionalProperties: signIn },
  _config: closed({
    strict: flag('Refuse unknown keys and namespaces.'),
    allow_unknown: flag('Keep unknown namespaces. True unless set.'),
    allowUnknown: flag('Another spelling of allow_unknown.'),
  }),
};

/**
 * Whether a fault is in a section that a project may have had for its own use before apcore gave the name a meaning.
 * Such a section has none of our keys, so it only gets a warning.
 */
export function isInOwnSection([name]: readonly (string | number)[], data: JsonObject): boolean {
  if (name === 'audit') return !isRecord(data.audit);
  const hasOurKey = (entry: unknown) =>
    isRecord(entry) && Object.keys(entry).some((key) => key in (signIn.properties ?? {}));
  return name === 'upstreams' && !Object.values(data.upstreams ?? {}).some(hasOurKey);
}

/** The defaults that a shape declares, as a tree. */
export function defaultsOf(properties: Record<string, Shape>): JsonObject {
  const defaults: JsonObject = {};
  for (const [key, shape] of Object.entries(properties)) {
    const nested = defaultsOf(shape.properties ?? {});
    if (shape.default !== undefined) defaults[key] = shape.default;
    else if (Object.keys(nested).length > 0) defaults[key] = nested;
  }
  return defaults;
}

/** The paths of the keys that are accepted and do nothing. */
export function inertKeys(properties: Record<string, Shape> = SECTIONS): string[][] {
  return Object.entries(properties).flatMap(([key, shape]) =>
    shape.deprecated ? [[key]] : inertKeys(shape.properties ?? {}).map((path) => [key, ...path]),
  );
}
