export { runVerifierChain, type Verifier, type VerifyResult } from './verifier.js';
export { JSONVerifier, MagicBytesVerifier, RegistryVerifier, SyntaxVerifier, YAMLVerifier } from './verifiers.js';
