import { onEachStore } from '../backends.js';
import { approvalContract } from './approvals.js';
import { auditContract } from './audit.js';
import { documentContract } from './documents.js';
import { ledgerContract } from './ledger.js';
import { taskContract } from './tasks.js';

onEachStore('approvals', approvalContract);
onEachStore('the audit log', auditContract);
onEachStore('tasks', taskContract);
onEachStore('documents', documentContract);
onEachStore('the ledger', ledgerContract);
