export { CacheMiddleware, type CacheOptions } from './cache.js';
export { CircuitBreakerMiddleware, type CircuitBreakerOptions } from './circuit-breaker.js';
export { RateLimitMiddleware, type RateLimitOptions } from './rate-limit.js';
export type { Sharing } from './scope.js';
export { SecretInjectionMiddleware, type SecretSource } from './secrets.js';
export { monitorSla, type SlaAlert, type SlaOptions } from './sla.js';
