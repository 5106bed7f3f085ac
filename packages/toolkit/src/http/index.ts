export { type CredentialRequest, configureUpstream, type UpstreamOptions } from './upstream.js';
