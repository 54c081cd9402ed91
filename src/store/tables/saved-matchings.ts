import { rowById, rowsBy } from '../batching.js';
import type { PrismaClient, SavedMatching as SavedMatchingRow } from '../generated/client.js';
import { type RequestKey, writeWithKey } from './idempotency-keys.js';
import { childListings, type Listing } from './slices.js';

export type { SavedMatchingRow };
export type NewSavedMatching = Pick<
  SavedMatchingRow,
  'instanceId' | 'matchingId' | 'label' | 'note'
>;

export class SavedMatchingTable {
  readonly ofInstance: (instanceId: string) => Listing<SavedMatchingRow>;

  constructor(private readonly prisma: PrismaClient) {
    this.ofInstance = childListings(prisma, 'SavedMatching', 'instanceId', 'newestFirst');
  }

  readonly find = rowById((ids) =>
    this.prisma.savedMatching.findMany({ where: { id: { in: ids } } }),
  );

  readonly ofMatching = rowsBy<SavedMatchingRow>('matchingId', (ids) =>
    this.prisma.savedMatching.findMany({
      where: { matchingId: { in: ids } },
      orderBy: { serial: 'desc' },
    }),
  );

  insert(data: NewSavedMatching, key: RequestKey | null): Promise<SavedMatchingRow> {
    return writeWithKey(this.prisma, key, (tx) => tx.savedMatching.create({ data }));
  }

  /** False if there was no such row. */
  async delete(id: string): Promise<boolean> {
    const { count } = await this.prisma.savedMatching.deleteMany({ where: { id } });
    return count > 0;
  }
}
