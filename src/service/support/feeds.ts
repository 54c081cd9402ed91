import { setTimeout } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { isDatabaseDown } from '../../store/database.js';
import type { Doorbell } from '../../store/doorbell.js';

export interface Batch<Event> {
  events: Event[];
  /** Where to read on from. */
  position: number;
  /** Whether the log may hold more already. */
  more: boolean;
}

/** A numbered, append-only log in the database. */
export interface Log<Event> {
  /** The doorbell topics that announce a new event or a deletion. The first identifies the log. */
  topics: string[];
  /** The next events after a position; null once the log's subject is deleted. */
  read(position: number): Promise<Batch<Event> | null>;
}

const SHARED_READS = 8;
const RETRY_MILLISECONDS = 500;

/**
 * Subscriptions. The doorbell only says that there may be news: each subscriber then pulls what
 * follows its own position, a batch at a time and no sooner than it has sent the last one. So it
 * misses and repeats nothing, and one that stops reading holds a single batch.
 */
export class Feeds {
  private readonly feeds = new Map<string, unknown>();

  constructor(private readonly doorbell: Doorbell) {}

  follow<Event>(log: Log<Event>, position: number): AsyncIterableIterator<Event> {
    const stop = new AbortController();
    const events = this.events(log, position, stop.signal);
    return {
      [Symbol.asyncIterator]() {
        return this;
      },
      next: () => events.next(),
      // A generator does not return while it waits, so it has to be woken first.
      return: () => {
        stop.abort();
        return events.return();
      },
    };
  }

  private async *events<Event>(
    log: Log<Event>,
    start: number,
    signal: AbortSignal,
  ): AsyncGenerator<Event, void> {
    const [name] = log.topics;
    const feed = (this.feeds.get(name) as Feed<Event> | undefined) ?? new Feed(log, this.doorbell);
    this.feeds.set(name, feed);
    feed.subscribers++;
    try {
      for (let position = start; !signal.aborted;) {
        const ringsBefore = feed.rings;
        const batch = await feed.read(position);
        if (batch === null) return;
        yield* batch.events;
        position = batch.position;
        if (!batch.more && feed.rings === ringsBefore) await feed.nextRing(signal);
      }
    } finally {
      if (--feed.subscribers === 0) {
        feed.close();
        this.feeds.delete(name);
      }
    }
  }
}

/** The subscribers to one log share a doorbell listener, and each read made since its last ring. */
class Feed<Event> {
  subscribers = 0;
  rings = 0;
  private readonly reads = new LRUCache<number, Promise<Batch<Event> | null>>({
    max: SHARED_READS,
  });
  private readonly waiting = new Set<() => void>();
  private readonly stopListening: (() => void)[];

  constructor(
    private readonly log: Log<Event>,
    doorbell: Doorbell,
  ) {
    this.stopListening = log.topics.map((topic) => doorbell.listen(topic, () => this.ring()));
  }

  read(position: number): Promise<Batch<Event> | null> {
    let batch = this.reads.get(position);
    if (!batch) {
      batch = this.log.read(position).catch(async (error: unknown) => {
        // An outage only delays a subscriber: it is given nothing, and asks again.
        const isOutage = isDatabaseDown(error);
        if (isOutage) await setTimeout(RETRY_MILLISECONDS);
        this.reads.delete(position);
        if (isOutage) return { events: [], position, more: true };
        throw error;
      });
      this.reads.set(position, batch);
    }
    return batch;
  }

  /** Resolves early if the signal is aborted. */
  async nextRing(signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        this.waiting.delete(wake);
        signal.removeEventListener('abort', wake);
        resolve();
      };
      this.waiting.add(wake);
      signal.addEventListener('abort', wake);
    });
  }

  close(): void {
    for (const stop of this.stopListening) stop();
  }

  private ring(): void {
    this.rings++;
    this.reads.clear();
    for (const wake of this.waiting) wake();
  }
}
