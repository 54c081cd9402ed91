import { destination, pino, stdTimeFunctions, type Logger } from 'pino';

const STDERR = 2;
const MAX_MESSAGE_LENGTH = 300;
/** If nothing reads the log, lines beyond this are dropped rather than held or waited for. */
const MAX_BACKLOG_BYTES = 8 * 2 ** 20;

/** One JSON object a line, on stderr. */
export function createLogger(level: string): Logger {
  const stream = destination({ dest: STDERR, sync: false, maxLength: MAX_BACKLOG_BYTES });
  // A full disk or a closed terminal loses log lines, and must not end the server.
  stream.on('error', () => undefined);
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    stream,
  );
}

/** Leaves out an error's other properties, where drivers put the rows and arguments at fault. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  return {
    type: error.name,
    code: 'code' in error ? error.code : undefined,
    // Prisma quotes the call first, and gives the reason last.
    message: error.message.trim().split('\n').at(-1)?.slice(0, MAX_MESSAGE_LENGTH),
    stack: error.stack?.match(/(?<=^ {4})at .*/gm),
  };
}
