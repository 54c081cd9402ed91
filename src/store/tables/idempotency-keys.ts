import type { IdempotencyKey, Prisma, PrismaClient } from '../generated/client.js';

export type RequestKey = Pick<IdempotencyKey, 'keyHash' | 'requestHash'>;
export type KeyUse = Pick<IdempotencyKey, 'requestHash' | 'resultId'>;

/** Time is the database's, so that replicas agree on when a key runs out. */
export class IdempotencyKeyTable {
  constructor(private readonly prisma: PrismaClient) {}

  /** Null for a key that was never used, or over 24 hours ago. */
  async find({ keyHash }: RequestKey): Promise<KeyUse | null> {
    const [use] = await this.prisma.$queryRaw<KeyUse[]>`
      SELECT "requestHash", "resultId" FROM "IdempotencyKey"
      WHERE "keyHash" = ${keyHash} AND "createdAt" > now() - interval '24 hours'`;
    return use ?? null;
  }

  async prune(): Promise<void> {
    await this.prisma.$executeRaw`
      DELETE FROM "IdempotencyKey" WHERE "createdAt" <= now() - interval '24 hours'`;
  }
}

/** Another call with the same key was stored first. */
export class KeyTakenError extends Error {}

/**
 * Runs a write and records its key in one transaction, so that both are stored or neither. Of two
 * that race with one key, the second waits here for the first, and is rolled back if that commits.
 */
export function writeWithKey<Row extends { id: string }>(
  prisma: PrismaClient,
  key: RequestKey | null,
  write: (tx: Prisma.TransactionClient) => Promise<Row>,
): Promise<Row> {
  return prisma.$transaction(async (tx) => {
    const row = await write(tx);
    if (key === null) return row;
    const count = await tx.$executeRaw`
      INSERT INTO "IdempotencyKey" AS used ("keyHash", "requestHash", "resultId")
      VALUES (${key.keyHash}, ${key.requestHash}, ${row.id})
      ON CONFLICT ("keyHash") DO UPDATE SET
        "requestHash" = excluded."requestHash", "resultId" = excluded."resultId", "createdAt" = now()
      WHERE used."createdAt" <= now() - interval '24 hours'`;
    if (count === 0) throw new KeyTakenError('The idempotency key is taken.');
    return row;
  });
}
