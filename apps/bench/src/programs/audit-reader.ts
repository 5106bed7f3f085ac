// Reads a whole audit log and prints what it cost. Arguments: the database file, and `list` or `verify`.
import { exportAudit, openStore } from '@apcore/store';

const [url, job] = process.argv.slice(2);
const store = await openStore({ url });
const start = performance.now();
// The kernel's own peak would include that of the parent, from before this program replaced it.
let peakBytes = 0;
const sample = () => {
  peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
};
const sampling = setInterval(sample, 20);
let records = 0;
if (job === 'verify') {
  const verdict = await store.audit.verify();
  if (verdict.fault) throw new Error(verdict.fault.message);
  records = verdict.records;
} else for await (const _line of exportAudit(store.audit.list(), 'jsonl')) records++;
clearInterval(sampling);
sample();
console.log(JSON.stringify({ records, seconds: (performance.now() - start) / 1000, peakBytes }));
await store.close();
