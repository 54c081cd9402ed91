import { rowById, rowsBy } from '../batching.js';
import { ring } from '../doorbell.js';
import type { Decision as DecisionRow, PrismaClient, Round } from '../generated/client.js';
import { topics } from '../topics.js';
import { childListings, type Listing } from './slices.js';

export type { DecisionRow };
/** With its decisions, from the earliest on. */
export type RoundRow = Round & { decisions: DecisionRow[] };

const WITH_DECISIONS = { decisions: { orderBy: { change: 'asc' } } } as const;

/** A change locks its series' counter first, so changes appear in the order of their numbers. */
export class RoundTable {
  private readonly withoutDecisions: (seriesId: string) => Listing<Round>;

  constructor(private readonly prisma: PrismaClient) {
    this.withoutDecisions = childListings(prisma, 'Round', 'seriesId', 'byNumber');
  }

  readonly find = rowById<RoundRow>((ids) =>
    this.prisma.round.findMany({ where: { id: { in: ids } }, include: WITH_DECISIONS }),
  );

  readonly ofSeries = rowsBy<RoundRow>('seriesId', (ids) =>
    this.prisma.round.findMany({
      where: { seriesId: { in: ids } },
      orderBy: { number: 'asc' },
      include: WITH_DECISIONS,
    }),
  );

  private readonly decisionsOf = rowsBy<DecisionRow>('roundId', (ids) =>
    this.prisma.decision.findMany({ where: { roundId: { in: ids } }, ...WITH_DECISIONS.decisions }),
  );

  /** The same as `ofSeries`, a slice at a time. */
  listingOf(seriesId: string): Listing<RoundRow> {
    const listing = this.withoutDecisions(seriesId);
    return {
      count: () => listing.count(),
      list: async (slice) => {
        const rounds = await listing.list(slice);
        const decisions = await Promise.all(rounds.map(({ id }) => this.decisionsOf(id)));
        return rounds.map((round, index) => ({ ...round, decisions: decisions[index] }));
      },
    };
  }

  insert(seriesId: string, instanceId: string, name: string): Promise<RoundRow> {
    return this.prisma.$transaction(async (tx) => {
      const { lastRound, lastChange } = await tx.series.update({
        where: { id: seriesId },
        data: { lastRound: { increment: 1 }, lastChange: { increment: 1 } },
      });
      const round = await tx.round.create({
        data: { seriesId, instanceId, name, number: lastRound, change: lastChange },
      });
      await ring(tx, topics.series(seriesId));
      return { ...round, decisions: [] };
    });
  }

  decide(round: RoundRow, matchingId: string, note: string | null): Promise<RoundRow> {
    return this.prisma.$transaction(async (tx) => {
      const { lastChange } = await tx.series.update({
        where: { id: round.seriesId },
        data: { lastChange: { increment: 1 } },
      });
      await tx.decision.createMany({
        data: { roundId: round.id, change: lastChange, matchingId, note },
      });
      await ring(tx, topics.series(round.seriesId));
      return tx.round.findUniqueOrThrow({ where: { id: round.id }, include: WITH_DECISIONS });
    });
  }

  /** False if there was no such round. */
  async delete(id: string): Promise<boolean> {
    const { count } = await this.prisma.round.deleteMany({ where: { id } });
    return count > 0;
  }
}
