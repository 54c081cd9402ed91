import { InputError, type Path } from '../core/errors.js';

export type ServiceErrorCode =
  'NOT_FOUND' | 'CONFLICT' | 'LIMIT_EXCEEDED' | 'UNAUTHENTICATED' | 'FORBIDDEN' | 'UNAVAILABLE';

/** A failure that the caller may be told about. Faults in their input are core's InputError. */
export class ServiceError extends Error {
  override readonly name = 'ServiceError';

  constructor(
    readonly code: ServiceErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function notFound(subject: string): ServiceError {
  return new ServiceError('NOT_FOUND', `There is no ${subject} with this id.`);
}

export function callerLeft(): ServiceError {
  return new ServiceError('UNAVAILABLE', 'The work was stopped, as its caller had left.');
}

/** The result of a look-up that the operation cannot do without. */
export function found<T>(value: T | null, subject: string): T {
  if (value === null) throw notFound(subject);
  return value;
}

export function badInput(message: string, path: Path): InputError {
  return new InputError([{ message, path }]);
}
