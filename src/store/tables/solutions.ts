import { batched, rowsBy } from '../batching.js';
import type { PrismaClient, Solution as SolutionRow } from '../generated/client.js';

export type { SolutionRow };
export type SolutionKey = Pick<SolutionRow, 'instanceId' | 'requestKey' | 'solverVersion'>;
export type NewSolution = Omit<SolutionRow, 'createdAt'>;

export class SolutionTable {
  constructor(private readonly prisma: PrismaClient) {}

  readonly find = batched(async (keys: SolutionKey[]) => {
    const rows = await this.prisma.solution.findMany({
      where: {
        instanceId: { in: keys.map((key) => key.instanceId) },
        requestKey: { in: keys.map((key) => key.requestKey) },
      },
    });
    const rowByKey = new Map(rows.map((row) => [joined(row), row]));
    return (key) => rowByKey.get(joined(key)) ?? null;
  });

  readonly ofMatching = rowsBy<SolutionRow>('matchingId', (ids) =>
    this.prisma.solution.findMany({
      where: { matchingId: { in: ids } },
      orderBy: { createdAt: 'asc' },
    }),
  );

  /**
   * The first answer to a request stands, unless it is an unproven search result: that gives way to
   * any matching whose margin is no worse, and takes on the higher bound and time limit.
   */
  async save(solution: NewSolution): Promise<void> {
    await this.prisma.$executeRaw`
      INSERT INTO "Solution" AS kept (
        "instanceId", "requestKey", "solverVersion", criterion, among, seed,
        "matchingId", weight, margin, "lowerBound", "timeLimit"
      ) VALUES (
        ${solution.instanceId}, ${solution.requestKey}, ${solution.solverVersion},
        ${solution.criterion}, ${solution.among}, ${solution.seed},
        ${solution.matchingId}, ${solution.weight},
        ${solution.margin}, ${solution.lowerBound}, ${solution.timeLimit}
      )
      ON CONFLICT ("instanceId", "requestKey", "solverVersion") DO UPDATE SET
        "matchingId" = CASE WHEN excluded.margin <= kept.margin
          THEN excluded."matchingId" ELSE kept."matchingId" END,
        weight = CASE WHEN excluded.margin <= kept.margin THEN excluded.weight ELSE kept.weight END,
        margin = LEAST(excluded.margin, kept.margin),
        "lowerBound" = GREATEST(excluded."lowerBound", kept."lowerBound"),
        "timeLimit" = GREATEST(excluded."timeLimit", kept."timeLimit")
      WHERE kept."lowerBound" < kept.margin`;
  }
}

function joined({ instanceId, requestKey, solverVersion }: SolutionKey): string {
  return `${instanceId} ${requestKey} ${solverVersion}`;
}
