import { setTimeout } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';

/** Every replica must agree on this, so it is no setting, and no later version may raise it. */
const LEASE_MILLISECONDS = 20;
/** Covers the rounding of timers, and clocks that run at different rates. */
const MARGIN_MILLISECONDS = 5;
const MAX_LEASES = 1_000;

/**
 * Serves rows from memory, yet never one whose deletion any replica has acknowledged: a row is
 * trusted for a moment from the start of the read that found it, and a deletion waits that out.
 */
export class Leases<Row extends object> {
  private readonly rows = new LRUCache<string, Row>({
    max: MAX_LEASES,
    ttl: LEASE_MILLISECONDS,
    ttlResolution: 0,
    ttlAutopurge: true,
  });

  constructor(private readonly read: (id: string) => Promise<Row | null>) {}

  async find(id: string): Promise<Row | null> {
    const leased = this.rows.get(id);
    if (leased) return leased;
    const start = performance.now();
    const row = await this.read(id);
    if (row) this.rows.set(id, row, { start });
    return row;
  }

  /** To be awaited between committing a deletion and acknowledging it. */
  expiry(): Promise<void> {
    return setTimeout(LEASE_MILLISECONDS + MARGIN_MILLISECONDS);
  }
}
