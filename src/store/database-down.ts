const NETWORK_CODES = [
  'ECONNREFUSED',
  'ECONNRESET',
  'EPIPE',
  'ETIMEDOUT',
  'ENOTFOUND',
  'EAI_AGAIN',
  'EHOSTUNREACH',
  'ENETUNREACH',
];
/** Cannot sign in, reach the server or find the database; timed out; closed; too many clients. */
const PRISMA_CODES = ['P1000', 'P1001', 'P1002', 'P1003', 'P1008', 'P1017', 'P2024', 'P2037'];
const CODES = new Set([...NETWORK_CODES, ...PRISMA_CODES]);

/**
 * Broken connection, out of resources, timed out or shutting down, a read-only standby after a
 * failover, a wait for a lock that ran out, or a deadlock.
 */
const SQL_STATES = /^(08...|53...|57...|25006|25P03|55P03|40P01)$/;

const ADAPTER_KINDS = new Set(['DatabaseNotReachable', 'ConnectionClosed', 'SocketTimeout']);

/** Failures that pg and Prisma give no code of their own. */
const MESSAGES = [
  /^Connection terminated/,
  /^timeout (exceeded when trying to connect|expired)/,
  /^Query read timeout/,
  /^Client .* is not queryable/,
  /^Transaction API error: Unable to start a transaction/,
];

export const DISK_FULL = '53100';
export const DISK_FULL_MESSAGE =
  "The database's disk is full, so nothing can be stored. Free some space on it.";

interface Failure {
  code?: string;
  originalCode?: string;
  kind?: string;
  severity?: string;
  message?: string;
  cause?: unknown;
  meta?: { driverAdapterError?: unknown };
}

/** Whether the error says that the database cannot serve now, rather than that a query is wrong. */
export function isDatabaseDown(error: unknown): boolean {
  return causesOf(error).some(
    ({ code = '', originalCode = code, kind = '', severity, message = '' }) =>
      CODES.has(code) ||
      SQL_STATES.test(originalCode) ||
      ADAPTER_KINDS.has(kind) ||
      severity === 'FATAL' ||
      MESSAGES.some((pattern) => pattern.test(message)),
  );
}

/** Whether PostgreSQL gave this code, however Prisma has wrapped the error. */
export function hasSqlState(error: unknown, state: string): boolean {
  return causesOf(error).some(({ code, originalCode = code }) => originalCode === state);
}

/** The error itself, then what it wraps, and so on. */
function causesOf(error: unknown): Failure[] {
  if (typeof error !== 'object' || error === null) return [];
  const failure: Failure = error;
  return [failure, ...causesOf(failure.meta?.driverAdapterError ?? failure.cause)];
}
