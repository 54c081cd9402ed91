import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/package-root.js';

const FOLDER = join(PACKAGE_ROOT, 'test', 'compatibility', 'releases');

/** What is kept of a release. Once it is out, these files never change. */
export function filesOf(version: string) {
  const folder = join(FOLDER, version);
  return {
    folder,
    schema: join(folder, 'schema.graphql'),
    backup: join(folder, 'database.backup'),
    /** A query that reads the whole database, and what the release answered. */
    query: join(folder, 'contents.graphql'),
    contents: join(folder, 'contents.json'),
  };
}

export function keptVersions(): string[] {
  return readdirSync(FOLDER);
}
