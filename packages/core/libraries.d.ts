/** The `yaml` package. */
export function loadYaml(): typeof import('yaml');
/** The `semver` package. */
export function loadSemver(): typeof import('semver');
/** The `@marcbachmann/cel-js` package. */
export function loadCel(): typeof import('@marcbachmann/cel-js');
/** The `@opentelemetry/api` package. */
export function loadOtel(): typeof import('@opentelemetry/api');
/** The `@opentelemetry/sdk-trace` package. */
export function loadOtelSdk(): typeof import('@opentelemetry/sdk-trace');
/** The `@opentelemetry/resources` package. */
export function loadOtelResources(): typeof import('@opentelemetry/resources');
/** The `@opentelemetry/exporter-trace-otlp-http` package. */
export function loadOtlpExporter(): typeof import('@opentelemetry/exporter-trace-otlp-http');
/** Imports each entry point of this package, for the modules that it loads. */
export const OWN_ENTRIES: ReadonlyMap<string, () => Promise<Record<string, unknown>>>;
/** This package's `package.json`. */
export function loadOwnManifest(): { version: string };
/** The `undici` package. */
export function loadUndici(): typeof import('undici');
/** undici's `Agent` alone, which loads in a quarter of the time and leaves the global `fetch` as it is. */
export function loadUndiciAgent(): typeof import('undici').Agent;
