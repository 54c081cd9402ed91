import { rowById, rowsBy } from '../batching.js';
import type { PrismaClient, SavedMatching as SavedMatchingRow } from '../generated/client.js';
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

  insert(saved: NewSavedMatching): Promise<SavedMatchingRow> {
    return this.prisma.savedMatching.create({ data: saved });
  }

  /** False if there was no such row. */
  async delete(id: string): Promise<boolean> {
    const { count } = await this.prisma.savedMatching.deleteMany({ where: { id } });
    return count > 0;
  }
}
