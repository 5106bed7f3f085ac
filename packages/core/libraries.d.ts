/** The `yaml` package. */
export function loadYaml(): typeof import('yaml');
/** The `semver` package. */
export function loadSemver(): typeof import('semver');
/** The `@marcbachmann/cel-js` package. */
export function loadCel(): typeof import('@marcbachmann/cel-js');
/** The `@opentelemetry/api` package. */
export function loadOtel(): typeof import('@opentelemetry/api');
/** Imports each entry point of this package, for the modules that it loads. */
export const OWN_ENTRIES: ReadonlyMap<string, () => Promise<Record<string, unknown>>>;
/** The `undici` package. */
export function loadUndici(): typeof import('undici');
/** undici's `Agent` alone, which loads in a quarter of the time and leaves the global `fetch` as it is. */
export function loadUndiciAgent(): typeof import('undici').Agent;
