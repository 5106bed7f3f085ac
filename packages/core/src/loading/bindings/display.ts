import { ModuleError } from '../../base/errors/module-error.js';

/** How one surface names and describes a module. */
export interface SurfaceWording {
  alias: string;
  description: string;
  guidance: string | null;
}

/** How a module is presented, with nothing left to fall back on. It is kept in `metadata.display`. */
export interface ResolvedDisplay extends SurfaceWording {
  documentation: string | null;
  tags: string[];
  cli: SurfaceWording;
  mcp: SurfaceWording;
  a2a: SurfaceWording;
}

/** The `display` key of a binding, where anything may be left out. */
export interface DisplayOverlay extends Partial<SurfaceWording> {
  documentation?: string | null;
  tags?: string[];
  cli?: Partial<SurfaceWording>;
  mcp?: Partial<SurfaceWording>;
  a2a?: Partial<SurfaceWording>;
}

/** What a module, or a binding laid over it, says of itself. */
export interface DisplaySource {
  description?: string;
  documentation?: string | null;
  tags?: readonly string[];
  metadata?: Readonly<Record<string, unknown>>;
  display?: DisplayOverlay;
}

/** Why a name cannot be that of an MCP tool, if it cannot. */
export function mcpAliasFault(alias: string): string | undefined {
  if (alias.length > 64) return 'is longer than 64 characters';
  return /^[a-zA-Z_][a-zA-Z0-9_-]*$/.test(alias)
    ? undefined
    : 'may hold only letters, digits, _ and -, and not start with a digit or -';
}

/**
 * Settles what each surface shows: its own wording, else `display`, else the binding's, else the module's.
 * A bad MCP alias is `DISPLAY_ALIAS_INVALID`; a CLI alias that is not one word is passed to `warn` and dropped.
 */
export function resolveDisplay(
  moduleId: string,
  module: DisplaySource,
  binding: DisplaySource = {},
  warn?: (message: string) => void,
): ResolvedDisplay {
  const display = binding.display ?? module.display ?? {};
  const suggested = binding.metadata?.suggested_alias ?? module.metadata?.suggested_alias;
  const common: SurfaceWording = {
    alias: display.alias || (typeof suggested === 'string' && suggested) || moduleId,
    description: display.description ?? binding.description ?? module.description ?? '',
    guidance: display.guidance ?? null,
  };
  const surface = (own: Partial<SurfaceWording> | undefined): SurfaceWording => ({
    alias: own?.alias || common.alias,
    description: own?.description ?? common.description,
    guidance: own?.guidance ?? common.guidance,
  });
  const fault = display.mcp?.alias && mcpAliasFault(display.mcp.alias);
  if (fault) {
    throw ModuleError.of('DISPLAY_ALIAS_INVALID', `The MCP alias of ${moduleId} ${fault}.`, {
      details: { module_id: moduleId, surface: 'mcp' },
    });
  }
  const cli = surface(display.cli);
  if (display.cli?.alias && !/^\w[\w.-]*$/.test(cli.alias)) {
    warn?.(`The CLI alias "${cli.alias}" of ${moduleId} is not one word, so "${common.alias}" is used.`);
    cli.alias = common.alias;
  }
  return {
    ...common,
    documentation: display.documentation ?? binding.documentation ?? module.documentation ?? null,
    tags: [...(display.tags ?? binding.tags ?? module.tags ?? [])],
    cli,
    mcp: surface(display.mcp),
    a2a: surface(display.a2a),
  };
}
