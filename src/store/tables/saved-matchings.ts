import { rowById, rowsBy } from '../batching.js';
import type { PrismaClient, SavedMatching as SavedMatchingRow } from '../generated/client.js';

export type { SavedMatchingRow };
export type NewSavedMatching = Pick<
  SavedMatchingRow,
  'instanceId' | 'matchingId' | 'label' | 'note'
>;

export class SavedMatchingTable {
  constructor(private readonly prisma: PrismaClient) {}

  readonly find = rowById((ids) =>
    this.prisma.savedMatching.findMany({ where: { id: { in: ids } } }),
  );

  readonly ofInstance = this.newestFirstBy('instanceId');
  readonly ofMatching = this.newestFirstBy('matchingId');

  insert(saved: NewSavedMatching): Promise<SavedMatchingRow> {
    return this.prisma.savedMatching.create({ data: saved });
  }

  /** False if there was no such row. */
  async delete(id: string): Promise<boolean> {
    const { count } = await this.prisma.savedMatching.deleteMany({ where: { id } });
    return count > 0;
  }

  private newestFirstBy(
    column: 'instanceId' | 'matchingId',
  ): (id: string) => Promise<SavedMatchingRow[]> {
    return rowsBy<SavedMatchingRow>(column, (ids) =>
      this.prisma.savedMatching.findMany({
        where: { [column]: { in: ids } },
        orderBy: { serial: 'desc' },
      }),
    );
  }
}
