import { APCore, type Identity, type JsonObject } from '@apcore/core';
import { openStore } from '@apcore/store';

/** An error in its wire form, as much of it as the surface shows. */
export interface WireError {
  code: string;
  details?: { errors?: { path: string; keyword: string }[]; approval_id?: string };
}

/** What came of a call. `raw` is everything that the caller received. */
export type Answer = ({ output: JsonObject } | { error: WireError }) & { raw: unknown };

/** One surface, serving one project. */
export interface Session {
  /** Resuming a held call is a call with `_approval_token` among the inputs. */
  call(moduleId: string, inputs: JsonObject, identity: Identity): Promise<Answer>;
  /** The IDs of the modules that this caller is shown. */
  list(identity: Identity): Promise<string[]>;
  close(): Promise<void>;
}

/** Reaches the project in a folder through one surface, as that surface's users do. */
export type Driver = (dir: string) => Promise<Session>;

/** The project with its store, as the `apcore` command loads it. */
export function loadProject(dir: string): Promise<APCore> {
  return APCore.load(dir, { store: () => openStore({ dir }) });
}

/** For drivers over HTTP: the header that says who is calling, and the authenticator that believes it. */
export const identityHeaders = (identity: Identity): Record<string, string> => ({
  'x-identity': JSON.stringify(identity),
});

export const headerAuthenticator = {
  authenticate({ 'x-identity': header }: Record<string, unknown>): Identity | null {
    return typeof header === 'string' ? JSON.parse(header) : null;
  },
};
