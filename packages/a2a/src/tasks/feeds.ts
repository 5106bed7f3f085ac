import type { JsonObject } from '@apcore/core';
import type { TaskRecord, Turn } from './record.js';

const MAX_QUEUED = 64;

/** Something that happened to a task in this process. */
export type News = { record: TaskRecord } | { chunk: JsonObject } | { progress: Turn };

/** The news of one task, queued for one reader. */
export class Feed {
  closed = false;
  private readonly queue: News[] = [];
  private wakeReader: (() => void) | undefined;
  private wakeWriter: (() => void) | undefined;

  constructor(private readonly onClose: () => void) {}

  add(news: News): void {
    // Later progress says all that earlier progress did, so a slow reader loses nothing by missing some.
    if ('progress' in news && this.queue.length >= MAX_QUEUED) return;
    this.queue.push(news);
    this.wakeReader?.();
  }

  /** Resolves when the reader has caught up enough. A task has one writer of chunks. */
  async room(): Promise<void> {
    if (this.closed || this.queue.length < MAX_QUEUED) return;
    await new Promise<void>((resolve) => {
      this.wakeWriter = resolve;
    });
  }

  /** The next news, or nothing if the feed is closed or `waitMs` passes. */
  async next(waitMs: number): Promise<News | undefined> {
    if (this.queue.length === 0 && !this.closed) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wakeReader = resolve;
        timer = setTimeout(resolve, waitMs);
      });
      clearTimeout(timer);
    }
    if (this.queue.length <= MAX_QUEUED) this.wakeWriter?.();
    return this.queue.shift();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.onClose();
    this.wakeReader?.();
    this.wakeWriter?.();
  }
}

/** Those in this process who follow a task. The gateway's limit on open streams bounds them. */
export class Feeds {
  private readonly byTask = new Map<string, Set<Feed>>();

  open(taskId: string): Feed {
    const feeds = this.byTask.get(taskId) ?? new Set();
    const feed: Feed = new Feed(() => {
      feeds.delete(feed);
      if (feeds.size === 0) this.byTask.delete(taskId);
    });
    this.byTask.set(taskId, feeds.add(feed));
    return feed;
  }

  announce(taskId: string, news: News): void {
    for (const feed of this.byTask.get(taskId) ?? []) feed.add(news);
  }

  /** Resolves when every reader can take more, so that a module streams no faster than it is read. */
  async room(taskId: string): Promise<void> {
    for (const feed of this.byTask.get(taskId) ?? []) await feed.room();
  }

  close(): void {
    for (const feeds of this.byTask.values()) for (const feed of feeds) feed.close();
  }
}
