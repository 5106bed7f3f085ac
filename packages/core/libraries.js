// Loads heavy dependencies on first use, synchronously. This file ships unbundled so that each `require('name')`
// stays as written: Node takes the `createRequire` branch, and a user's bundler follows the literal call.
import { createRequire } from 'node:module';

// In an ES module bundle, esbuild can give a CommonJS library Node's built-ins only through a global `require`.
function fromBundle(bundled) {
  if (!import.meta.url || 'require' in globalThis) return bundled();
  globalThis.require = createRequire(import.meta.url);
  try {
    return bundled();
  } finally {
    delete globalThis.require;
  }
}

function load(name, bundled) {
  try {
    return createRequire(import.meta.url)(name);
  } catch (error) {
    if (typeof require === 'function') return fromBundle(bundled);
    throw error;
  }
}

let cel;
let otel;
let otelSdk;
let yaml;
let semver;
let undici;
let undiciAgent;

export const loadYaml = () => (yaml ??= load('yaml', () => require('yaml')));
export const loadSemver = () => (semver ??= load('semver', () => require('semver')));
export const loadCel = () => (cel ??= load('@marcbachmann/cel-js', () => require('@marcbachmann/cel-js')));
export const loadOtel = () => (otel ??= load('@opentelemetry/api', () => require('@opentelemetry/api')));
export const loadOtelSdk = () =>
  (otelSdk ??= load('@opentelemetry/sdk-trace', () => require('@opentelemetry/sdk-trace')));
export const loadOtelResources = () => load('@opentelemetry/resources', () => require('@opentelemetry/resources'));
export const loadOtlpExporter = () =>
  load('@opentelemetry/exporter-trace-otlp-http', () => require('@opentelemetry/exporter-trace-otlp-http'));

// A package that imports itself by name gets the running copy, from Node and from a bundler alike.
export const OWN_ENTRIES = new Map([
  ['@apcore/core', () => import('@apcore/core')],
  ['@apcore/core/kit', () => import('@apcore/core/kit')],
  ['@apcore/core/compat', () => import('@apcore/core/compat')],
]);
export const loadOwnManifest = () => load('@apcore/core/package.json', () => require('@apcore/core/package.json'));
// By file name, because Bun answers a bare `undici` with a partial copy of its own.
export const loadUndici = () => (undici ??= load('undici/index.js', () => require('undici/index.js')));
export const loadUndiciAgent = () =>
  (undiciAgent ??= load('undici/lib/dispatcher/agent.js', () => require('undici/lib/dispatcher/agent.js')));
