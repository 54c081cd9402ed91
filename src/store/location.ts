import pg from 'pg';
import { SetupError } from '../setup-error.js';
import { hasCode, messageOf } from '../system-error.js';
import { DISK_FULL, DISK_FULL_MESSAGE } from './database-down.js';

/** An external server, or the folder of an embedded one. */
export type DatabaseLocation = { url: string } | { dataFolder: string };

const NO_PRIVILEGE = '42501';
const NO_USABLE_SCHEMA = '3F000';

/** A #, / or ? in a password ends the host early, and leaves the real @ in the path or beyond. */
const STRAY_AT_SIGN = /#.*@|^\w+:\/\/[^/?]*(\/[^?]*@[^?]*[/:]|\?[^=]*@)/;

/** Never quotes the URL, since a misread one has the password where the host should be. */
export function checkDatabaseUrl(url: string): void {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new SetupError('DATABASE_URL must look like postgresql://user:password@host/database.');
  }
  if (STRAY_AT_SIGN.test(url) || !isParsable(url)) {
    throw new SetupError(
      'DATABASE_URL is not a valid URL. In a password, write # as %23, / as %2F, ? as %3F and % as %25.',
    );
  }
}

function isParsable(url: string): boolean {
  try {
    new pg.Client(url);
  } catch (error) {
    return !(error instanceof URIError || hasCode(error, 'ERR_INVALID_URL'));
  }
  return true;
}

/** For people and logs: without the password. */
export function describeLocation(location: DatabaseLocation): string {
  if ('dataFolder' in location) return location.dataFolder;
  const { host, port, database } = new pg.Client(location.url);
  return `the PostgreSQL database "${database}" at ${host}:${port}`;
}

/** Why a database that answers could not be set up, in one line for the operator. */
export function setupFailure(location: DatabaseLocation, error: unknown): SetupError {
  const cause = error instanceof SetupError ? error.cause : error;
  if (hasCode(cause, DISK_FULL)) return new SetupError(DISK_FULL_MESSAGE);
  const place = describeLocation(location);
  if (hasCode(cause, NO_PRIVILEGE, NO_USABLE_SCHEMA)) {
    return new SetupError(
      `The user in DATABASE_URL may not create or change tables in ${place} (${messageOf(cause)}). ` +
        "Make it the database's owner, or GRANT it USAGE and CREATE on the schema.",
    );
  }
  if (error instanceof SetupError) return error;
  return new SetupError(`Cannot set up ${place}: ${messageOf(error)}.`);
}
