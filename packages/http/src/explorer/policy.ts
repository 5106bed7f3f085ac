import { loadPolicyTools } from '@apcore/core/kit';
import type { PolicyOverview } from '@apcore/explorer/wire';
import { HttpError } from '../exchange/http-error.js';
import { READ_AUDIT } from './activity.js';
import { requireRight, tenantScope, type Visit } from './visit.js';

/** The rules are the same for all who may read the audit log. The decisions and budgets are those of their tenant. */
export async function readPolicy(visit: Visit): Promise<PolicyOverview> {
  requireRight(visit, READ_AUDIT);
  const scope = tenantScope(visit);
  const overview = await (await loadPolicyTools()).overviewOf(visit.executor, scope === null ? null : scope.tenant);
  if (overview) return overview;
  throw new HttpError(404, 'not_found', 'This project has no policy.');
}
