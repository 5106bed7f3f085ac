import { createHash, randomBytes } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { Identity } from '@apcore/core';
import { bearerToken } from '../auth/authenticator.js';

/** Secrets are compared by their hashes, so that the time a comparison takes says nothing about them. */
const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');
const newSecret = (): string => randomBytes(24).toString('base64url');

/** Signs in whoever started a server that has no authenticator: a code works once, and gives a token for this process. */
export class OperatorSignIn {
  private codeHash: string | undefined;
  private tokenHash: string | undefined;

  constructor(private readonly identity: Identity) {}

  /** Whether a code was made. */
  get offered(): boolean {
    return this.codeHash !== undefined || this.tokenHash !== undefined;
  }

  newCode(): string {
    const code = newSecret();
    this.codeHash = hashOf(code);
    return code;
  }

  /** The token for a code, the first time that it is shown. */
  redeem(code: string): string | undefined {
    if (hashOf(code) !== this.codeHash) return undefined;
    const token = newSecret();
    this.codeHash = undefined;
    this.tokenHash = hashOf(token);
    return token;
  }

  /** The operator, if the request has their token. */
  identify(headers: IncomingHttpHeaders): Identity | undefined {
    const token = bearerToken(headers);
    return token !== undefined && hashOf(token) === this.tokenHash ? this.identity : undefined;
  }
}
