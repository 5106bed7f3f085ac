export { type ApiKey, ApiKeyAuthenticator } from './auth/api-keys.js';
export type { Authenticator, AuthRequest, Security, SecurityScheme } from './auth/authenticator.js';
export type { ClaimMapping } from './auth/claims.js';
export { JWTAuthenticator, type JwtOptions } from './auth/jwt.js';
export { HttpError } from './exchange/http-error.js';
export type { EventStream, EventStreamOptions, Exchange } from './exchange/types.js';
export { createGateway, type Gateway, type ListeningGateway } from './gateway/gateway.js';
export type { Route, Surface } from './gateway/surface.js';
export { HTTP_OPTIONS, type HttpOptions, type MetricsExporter, type OAuthOptions } from './options/options.js';
