import PgBoss from 'pg-boss';
import type { Database, Queue, Session, Ticket } from './database.js';

const SCHEMA = 'apcore_queue';
const NAME = 'tasks';

const through = (session: Pick<Session, 'query'>): PgBoss.Db => ({
  executeSql: async (sql, values) => ({ rows: await session.query(sql, values) }),
});

/**
 * pg-boss decides which worker gets which task. A job is deleted in the transaction that claims its task, whose lease
 * takes over from there, so pg-boss needs no maintenance of its own.
 */
export async function openQueue(database: Database): Promise<Queue> {
  const boss = new PgBoss({ db: through(database), schema: SCHEMA, supervise: false, schedule: false });
  await database.transaction('schema', async () => {
    await boss.start();
    if (!(await boss.getQueue(NAME))) await boss.createQueue(NAME);
  });
  return {
    async push(session, ticket, dueAt) {
      // A delay, not a time: the database's clock may differ from ours.
      const startAfter = Math.max(0, dueAt - Date.now()) / 1000;
      const id = await boss.send(NAME, ticket, { db: through(session), startAfter });
      if (id === null) throw new Error(`The queue "${NAME}" is missing from the schema ${SCHEMA}.`);
    },
    async take(session, limit) {
      const db = through(session);
      const jobs = await boss.fetch<Ticket>(NAME, { batchSize: limit, db });
      const ids = jobs.map((job) => job.id);
      if (ids.length > 0) await boss.deleteJob(NAME, ids, { db });
      return jobs.map((job) => job.data);
    },
  };
}
