import { CombinedGraphQLErrors, ServerError } from '@apollo/client';
import type { GraphQLFormattedError } from 'graphql';

export interface Problem {
  message: string;
  path: (string | number)[];
  candidates?: string[];
}

interface Failure {
  code: string | null;
  message: string;
  problems: Problem[];
}

const UNREACHABLE = 'The server cannot be reached. Check that popmatch is still running.';

/** Reduces whatever a request threw to the API's error code and words fit to show. */
export function failureOf(error: unknown): Failure {
  const reported = firstGraphQLError(error);
  if (reported === undefined) {
    // fetch reports every network fault as a TypeError.
    const isOurs = error instanceof Error && !(error instanceof TypeError);
    return { code: null, message: isOurs ? error.message : UNREACHABLE, problems: [] };
  }
  const { code = null, problems = [] } = (reported.extensions ?? {}) as Partial<Failure>;
  const message =
    code === 'FORBIDDEN'
      ? 'Your token can only read. To make changes, choose “Change token” and enter the admin token.'
      : reported.message;
  return { code, message, problems };
}

function firstGraphQLError(error: unknown): GraphQLFormattedError | undefined {
  if (CombinedGraphQLErrors.is(error)) return error.errors[0];
  if (!ServerError.is(error)) return undefined;
  try {
    return (JSON.parse(error.bodyText) as { errors?: GraphQLFormattedError[] }).errors?.[0];
  } catch {
    return undefined;
  }
}
