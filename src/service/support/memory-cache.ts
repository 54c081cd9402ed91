import { LRUCache } from 'lru-cache';
import { SingleFlight } from './shared-work.js';

interface Entry {
  instanceId: string;
  value: unknown;
}

const OBJECT_BYTES = 100;
const WORD_BYTES = 8;

/**
 * Decoded and derived data, least recently used out first. Every entry follows from one instance,
 * which never changes, so none goes stale. An entry is no sign that its instance still exists:
 * only the database can say that.
 */
export class MemoryCache {
  private readonly entries: LRUCache<string, Entry>;
  private readonly computations = new SingleFlight<unknown>();

  constructor(maxBytes: number) {
    const maxSize = Math.max(1, Math.floor(maxBytes));
    this.entries = new LRUCache({
      maxSize,
      // An oversized entry evicts all others. Refusing it would reload it for every field of a query.
      sizeCalculation: (entry, key) => Math.min(bytesIn(entry) + bytesIn(key), maxSize),
    });
  }

  get<T>(instanceId: string, key: string): T | undefined {
    return this.entries.get(`${instanceId} ${key}`)?.value as T | undefined;
  }

  set(instanceId: string, key: string, value: unknown): void {
    this.entries.set(`${instanceId} ${key}`, { instanceId, value });
  }

  /** The cached value, or else that of `compute`, which concurrent callers share. */
  async remember<T>(instanceId: string, key: string, compute: () => Promise<T>): Promise<T> {
    const cached = this.get<T>(instanceId, key);
    if (cached !== undefined) return cached;
    return this.computations.run(`${instanceId} ${key}`, async () => {
      const value = await compute();
      this.set(instanceId, key, value);
      return value;
    }) as Promise<T>;
  }

  instanceIds(): Set<string> {
    return new Set([...this.entries.values()].map((entry) => entry.instanceId));
  }

  forget(instanceId: string): void {
    for (const [key, entry] of [...this.entries]) {
      if (entry.instanceId === instanceId) this.entries.delete(key);
    }
  }
}

/** A rough size of plain data. */
function bytesIn(value: unknown): number {
  if (typeof value === 'string') return WORD_BYTES + 2 * value.length;
  if (typeof value !== 'object' || value === null) return WORD_BYTES;
  if (ArrayBuffer.isView(value)) return OBJECT_BYTES + value.byteLength;
  return Object.values(value).reduce((sum: number, part) => sum + bytesIn(part), OBJECT_BYTES);
}
