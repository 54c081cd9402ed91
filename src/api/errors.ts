import { GraphQLError, Kind, locatedError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { InputError, LimitError, type Path, type Problem } from '../core/errors.js';
import { ServiceError, type ServiceErrorCode } from '../service/errors.js';
import {
  DISK_FULL,
  DISK_FULL_MESSAGE,
  hasSqlState,
  isDatabaseDown,
} from '../store/database-down.js';
import { isParserLimit } from './limits/documents.js';

const MAX_MESSAGE_LENGTH = 500;
const MAX_PROBLEMS = 50;
const DATABASE_DOWN_MESSAGE = 'The database is unavailable. Try again in a moment.';
const UNTRANSLATABLE_CHARACTER = '22P05';

export type ErrorCode = ServiceErrorCode | 'BAD_USER_INPUT' | 'INTERNAL_SERVER_ERROR';

export const HTTP_STATUS: Record<ErrorCode, number> = {
  BAD_USER_INPUT: 400,
  LIMIT_EXCEEDED: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
};

/** An error as a client may see it. */
export interface PublicError extends GraphQLFormattedError {
  extensions: { code: ErrorCode; problems?: Problem[]; stored?: { field: string; id: string }[] };
}

/** Gives every error one of the API's codes. What nobody foresaw is logged, and masked. */
export function publicError(error: unknown, logger: Logger): PublicError {
  const place = error instanceof GraphQLError && { locations: error.locations, path: error.path };
  return { ...(explain(error) ?? explainFailure(rootCause(error), logger)), ...place };
}

/** GraphQL reports each fault of a request by itself. The API names them all in the first error. */
export function gatherProblems(errors: readonly PublicError[]): readonly PublicError[] {
  const problems = errors.flatMap(({ extensions }) => extensions.problems ?? []);
  if (errors.length < 2 || errors.some(({ path, extensions }) => path || !extensions.problems)) {
    return errors;
  }
  const [first, ...others] = errors;
  const extensions = { ...first.extensions, problems: problems.slice(0, MAX_PROBLEMS) };
  return [{ ...first, extensions }, ...others];
}

export function asGraphQLError(error: unknown): GraphQLError {
  return error instanceof GraphQLError ? error : locatedError(error, undefined);
}

function explain(error: unknown): PublicError | undefined {
  const cause = rootCause(error);
  if (error instanceof GraphQLError && isAboutVariable(error)) return badVariable(error, cause);
  if (cause instanceof InputError) {
    return coded('BAD_USER_INPUT', cause.message, { problems: cause.problems });
  }
  if (cause instanceof ServiceError) return coded(cause.code, cause.message);
  if (cause instanceof LimitError) return coded('LIMIT_EXCEEDED', cause.message);

  const isAboutRequest = error instanceof GraphQLError && error.path === undefined;
  if (isAboutRequest && isParserLimit(cause)) {
    return coded('LIMIT_EXCEEDED', 'The query is too long or too deeply nested to be parsed.');
  }
  // A variable that is null where an argument may not be is noticed only as the field runs.
  if (cause instanceof GraphQLError && (isAboutRequest || cause.message.startsWith('Argument "'))) {
    return badInput(shorten(error instanceof Error ? error.message : cause.message), []);
  }
  return undefined;
}

/** For what is no fault of the request. The cause goes to the log alone. */
function explainFailure(cause: unknown, logger: Logger): PublicError {
  if (isDatabaseDown(cause)) {
    logger.warn({ err: cause }, 'The database did not serve a request');
    const isFull = hasSqlState(cause, DISK_FULL);
    return coded('UNAVAILABLE', isFull ? DISK_FULL_MESSAGE : DATABASE_DOWN_MESSAGE);
  }
  if (hasSqlState(cause, UNTRANSLATABLE_CHARACTER)) {
    return badInput("This server's database is not UTF-8, and cannot hold this text.", []);
  }
  logger.error({ err: cause }, 'Unexpected error');
  return coded('INTERNAL_SERVER_ERROR', 'Internal server error');
}

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError
    ? rootCause(error.originalError)
    : error;
}

function isAboutVariable({ nodes, message }: GraphQLError): boolean {
  return nodes?.[0]?.kind === Kind.VARIABLE_DEFINITION && message.startsWith('Variable "$');
}

/** graphql-js tells the place only in words: `Variable "$a" got invalid value 1 at "a.b[2]"; why`. */
function badVariable({ message }: GraphQLError, cause: unknown): PublicError {
  const variable = /^Variable "\$(\w+)"/.exec(message)?.[1] ?? '';
  const reason = cause instanceof Error ? cause.message : message;
  if (reason === message) return badInput(shorten(message), [variable]);

  const beforeReason = message.slice(0, -`; ${reason}`.length).slice(-MAX_MESSAGE_LENGTH);
  const place = / at "([\w.[\]]+)"$/.exec(beforeReason)?.[1] ?? variable;
  const path = (place.match(/\w+/g) ?? []).map((key) => (/^\d/.test(key) ? Number(key) : key));
  return badInput(invalidValue(path, reason), path);
}

/** The message for a fault at a path that begins with a variable's name. */
export function invalidValue([variable, ...rest]: Path, reason: string): string {
  const steps = rest.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`));
  return `Invalid value at $${variable}${steps.join('')}: ${shorten(reason)}`;
}

function badInput(message: string, path: Path): PublicError {
  return coded('BAD_USER_INPUT', message, { problems: [{ message, path }] });
}

function coded(code: ErrorCode, message: string, details?: { problems: Problem[] }): PublicError {
  return { message, extensions: { code, ...details } };
}

function shorten(message: string): string {
  return message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
}
