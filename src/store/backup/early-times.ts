import type pg from 'pg';

/** Corrects the times that release 0.1.0 stored on a server outside UTC. */
export const TIMES_MIGRATION = '20261221110000_times_in_utc';

/** The columns that it corrects, by table. */
const SHIFTED_COLUMNS = {
  Instance: 'createdAt',
  Matching: 'usedAt',
  SavedMatching: 'savedAt',
  SearchReport: 'at',
  Exploration: 'createdAt',
  Series: 'createdAt',
  Round: 'createdAt',
  Decision: 'at',
};

/**
 * Makes the same correction while `load` restores a backup from before that migration. Such a
 * backup has the true UTC time followed by its server's offset, which a column without a zone drops.
 */
export async function withoutOffsets(client: pg.Client, load: () => Promise<void>): Promise<void> {
  async function changeColumnsTo(type: string): Promise<void> {
    for (const [table, column] of Object.entries(SHIFTED_COLUMNS)) {
      await client.query(`ALTER TABLE "${table}" ALTER "${column}" TYPE ${type}`);
    }
  }
  await changeColumnsTo('TIMESTAMP(3)');
  await load();
  await changeColumnsTo('TIMESTAMPTZ(3)');
}
