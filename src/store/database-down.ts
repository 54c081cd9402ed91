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

/** Broken connection, out of resources, shutting down, or a read-only standby after a failover. */
const SQL_STATES = /^(08...|53...|57P..|25006)$/;

const ADAPTER_KINDS = new Set(['DatabaseNotReachable', 'ConnectionClosed', 'SocketTimeout']);

/** Failures that pg and Prisma give no code of their own. */
const MESSAGES = [
  /^Connection terminated/,
  /^timeout (exceeded when trying to connect|expired)/,
  /^Query read timeout/,
  /^Client .* is not queryable/,
  /^Transaction API error: Unable to start a transaction/,
];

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
  if (typeof error !== 'object' || error === null) return false;
  const {
    code = '',
    originalCode,
    kind = '',
    severity,
    message = '',
    cause,
    meta,
  }: Failure = error;
  return (
    CODES.has(code) ||
    SQL_STATES.test(originalCode ?? code) ||
    ADAPTER_KINDS.has(kind) ||
    severity === 'FATAL' ||
    MESSAGES.some((pattern) => pattern.test(message)) ||
    isDatabaseDown(meta?.driverAdapterError ?? cause)
  );
}
