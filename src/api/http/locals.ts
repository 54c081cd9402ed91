import type { Response } from 'express';
import type { Role } from '../access/tokens.js';
import type { ErrorCode } from '../errors.js';

/** What the handlers of one request tell one another. */
export interface Locals {
  role: Role;
  operation?: string | null;
  errorCode?: ErrorCode;
}

export function localsOf(response: Response): Locals {
  return response.locals as Locals;
}
