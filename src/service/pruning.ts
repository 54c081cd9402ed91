import type { MatchingRow } from '../store/tables/matchings.js';
import { isReferenceError } from '../store/reference-error.js';
import type { Resources, ServiceSettings } from './resources.js';

const SECOND = 1000;
const HOUR = 3600 * SECOND;
const DAY = 24 * HOUR;

/** How coarsely the use of a matching is recorded, and how often the pruner looks. */
function intervalOf({ pruneAfterDays }: ServiceSettings): number {
  return Math.min(HOUR, Math.max(SECOND, pruneAfterDays * DAY));
}

/** A recently used matching needs no new `usedAt`: it is safe from pruning for the full age. */
export function isRecentlyUsed(row: MatchingRow, settings: ServiceSettings): boolean {
  return Date.now() - row.usedAt.getTime() < intervalOf(settings);
}

/** Prunes now and at intervals. Any number of replicas may do so at once. Returns a way to stop. */
export function startPruning({ store, settings, logger }: Resources): () => Promise<void> {
  let stopped = false;
  let timer: NodeJS.Timeout | undefined;

  async function prune(): Promise<void> {
    await store.searchReports.prune(new Date(Date.now() - HOUR));
    await store.idempotencyKeys.prune();
    const age = settings.pruneAfterDays * DAY + intervalOf(settings);
    const cutoff = new Date(Math.max(0, Date.now() - age));
    while (!stopped) {
      const count = await store.matchings.prune(cutoff);
      if (count === 0) return;
      logger.info({ count }, 'Pruned unused matchings');
    }
  }

  async function pruneAndWait(): Promise<void> {
    try {
      await prune();
    } catch (error) {
      // A matching that came into use just then stays, and the others go next time.
      if (!isReferenceError(error)) logger.warn({ err: error }, 'Could not prune');
    }
    if (!stopped) timer = setTimeout(() => (running = pruneAndWait()), intervalOf(settings));
  }

  let running = pruneAndWait();
  return () => {
    stopped = true;
    clearTimeout(timer);
    return running;
  };
}
