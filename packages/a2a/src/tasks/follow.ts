import type { StreamResponse } from '@a2a-js/sdk';
import type { Agent } from '../agent.js';
import type { Feed } from './feeds.js';
import type { Stored } from './tasks.js';
import { artifactEvent, statusEvent } from './views.js';

const POLL_MS = 500;

/**
 * What happens to a task after `start`, until it ends or next needs input. News from this process comes at once, and
 * news from other replicas through the store.
 */
export async function* follow({ tasks, runs }: Agent, feed: Feed, start: Stored): AsyncGenerator<StreamResponse, void> {
  let seen = start.record;
  let append = false;
  for (;;) {
    const news = await feed.next(POLL_MS);
    if (!news && feed.closed) return;
    if (!news && runs.has(seen.id)) continue;
    if (news && 'chunk' in news) {
      yield artifactEvent(seen, news.chunk, { append, lastChunk: false });
      append = true;
    } else if (news && 'progress' in news) {
      yield statusEvent({ ...seen, state: 'working', note: news.progress, timestamp: new Date().toISOString() });
    } else {
      const { record } = news ?? (await tasks.of(start.owner, seen.id));
      if (record.step <= seen.step) continue;
      seen = record;
      // The whole output, merged and checked, takes the place of the chunks.
      if (record.output) yield artifactEvent(record, record.output, { append: false, lastChunk: true });
      yield statusEvent(record);
      if (record.state !== 'working') return;
    }
  }
}
