import { Prisma } from './generated/client.js';

const NO_SUCH_ROW = 'P2025';

/** Whether a write failed over a row that is gone, or a deletion over a row that is still needed. */
export function isReferenceError(error: unknown): boolean {
  if (!(error instanceof Prisma.PrismaClientKnownRequestError)) return false;
  const driverError = error.meta?.driverAdapterError as { cause?: { kind?: string } } | undefined;
  return error.code === NO_SUCH_ROW || driverError?.cause?.kind === 'ForeignKeyConstraintViolation';
}
