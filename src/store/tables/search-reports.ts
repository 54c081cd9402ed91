import { ring } from '../doorbell.js';
import type { PrismaClient, SearchReport as SearchReportRow } from '../generated/client.js';
import { topics } from '../topics.js';

export type { SearchReportRow };
export type NewSearchReport = Omit<SearchReportRow, 'number' | 'at'>;

export class SearchReportTable {
  constructor(private readonly prisma: PrismaClient) {}

  after(instanceId: string, number: number, count: number): Promise<SearchReportRow[]> {
    return this.prisma.searchReport.findMany({
      where: { instanceId, number: { gt: number } },
      orderBy: { number: 'asc' },
      take: count,
    });
  }

  append(report: NewSearchReport): Promise<void> {
    return this.prisma.$transaction(async (tx) => {
      // The lock on the counter makes reports appear in the order of their numbers.
      const { lastReport } = await tx.instance.update({
        where: { id: report.instanceId },
        data: { lastReport: { increment: 1 } },
      });
      await tx.searchReport.createMany({ data: { ...report, number: lastReport } });
      await ring(tx, topics.search(report.instanceId));
    });
  }

  async prune(cutoff: Date): Promise<void> {
    await this.prisma.searchReport.deleteMany({ where: { at: { lt: cutoff } } });
  }
}
