/**
 * Makes the methods of NestJS providers apcore modules, and serves them over MCP and A2A.
 *
 * @packageDocumentation
 */

export { JWTAuthenticator } from '@apcore/http';
export { elicit, reportProgress } from '@apcore/mcp';
export { ApcoreMcpModule, ApcoreModule } from './apcore.module.js';
export { getCurrentIdentity } from './calls/current.js';
export { type ApcoreHealth, ApcoreHealthIndicator } from './health.js';
export type {
  ApcoreA2aOptions,
  ApcoreMcpModuleOptions,
  ApcoreModuleOptions,
  AsyncOptions,
  EndpointOptions,
  OptionsFactory,
} from './options.js';
export { ApcoreExecutorService, ApcoreRegistryService } from './services.js';
export { ApcoreA2aService } from './serving/a2a.service.js';
export type { EndpointService } from './serving/endpoint.service.js';
export { ApcoreMcpService } from './serving/mcp.service.js';
export {
  ApContext,
  ApModule,
  type ApModuleOptions,
  ApPrompt,
  type ApPromptOptions,
  ApResource,
  type ApResourceOptions,
  ApTool,
  type ApToolOptions,
} from './tools/decorators.js';
export { ApToolScannerService } from './tools/scanner.service.js';
