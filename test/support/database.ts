import { randomUUID } from 'node:crypto';
import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { inject } from 'vitest';
import { connect } from '../../src/store/connection.js';

/** The URL of a new, empty database. It goes away with the run. */
export async function createDatabase(): Promise<string> {
  const url = new URL(inject('postgresUrl'));
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await sql(url.href, `CREATE DATABASE ${name}`);
  url.pathname = name;
  return url.href;
}

/** Runs one statement on a connection of its own, and gives the rows. */
export async function sql(url: string, text: string, values?: unknown[]): Promise<any[]> {
  const client = await connect(url);
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** A new folder of mode 0700. It goes away with the run. */
export function createFolder(): Promise<string> {
  return mkdtemp(join(inject('scratchFolder'), 'folder-'));
}
