import { ATTRIBUTES, type Columns } from '../../core/attributes.js';
import { assemble } from '../../core/instance.js';
import type { NamedInstance } from '../../core/named/named-instance.js';
import type { Roster } from '../../core/named/roster.js';
import { type Bytes, type Column, ColumnReader, encodeColumns } from './columns.js';

/** The lists, these attributes, and the three rosters. */
const PLAIN_FORMAT = 1;
const UNNAMED: (keyof Columns)[] = ['postCapacity', 'postGroup', 'groupCapacity'];
/** The same, and then each further attribute that the instance has: its name, and its column. */
const FORMAT_WITH_NAMED_COLUMNS = 2;

export function encodeInstance({ instance, applicants, posts, groups }: NamedInstance): Bytes {
  const named = ATTRIBUTES.flatMap(({ column }) =>
    instance[column] && !UNNAMED.includes(column) ? [Buffer.from(column), instance[column]] : [],
  );
  return encodeColumns(named.length > 0 ? FORMAT_WITH_NAMED_COLUMNS : PLAIN_FORMAT, [
    instance.listStart,
    instance.listPost,
    instance.listRank,
    ...UNNAMED.flatMap((column) => instance[column] ?? []),
    ...[applicants, posts, groups].flatMap(rosterColumns),
    ...named,
  ]);
}

/** The arrays lie in shared memory, so worker threads are handed the instance without a copy. */
export function decodeInstance(data: Uint8Array): NamedInstance {
  const reader = new ColumnReader(data, FORMAT_WITH_NAMED_COLUMNS, SharedArrayBuffer);
  const lists = {
    listStart: reader.integers(),
    listPost: reader.integers(),
    listRank: reader.integers(),
  };
  const columns: Partial<Columns> = {};
  for (const column of UNNAMED) columns[column] = reader.integers();
  const applicants = readRoster(reader);
  const posts = readRoster(reader);
  const groups = readRoster(reader);
  while (reader.hasMore) {
    const name = Buffer.from(reader.bytes()).toString();
    const known = ATTRIBUTES.find(({ column }) => column === name);
    if (!known)
      throw new Error(`Stored data has a column ${name}, which this release cannot read.`);
    columns[known.column] = reader.integers();
  }
  const items = {
    applicants: applicants.inputOrder,
    posts: posts.inputOrder,
    groups: groups.inputOrder,
  };
  return { instance: assemble(items, lists, columns), applicants, posts, groups };
}

function rosterColumns({ salt, bytes, nameStart, nameHash, inputOrder }: Roster): Column[] {
  const signedHash = new Int32Array(nameHash.buffer, nameHash.byteOffset, nameHash.length);
  return [Int32Array.of(salt), bytes, nameStart, signedHash, inputOrder];
}

function readRoster(reader: ColumnReader): Roster {
  return {
    salt: reader.integers()[0] >>> 0,
    bytes: reader.bytes(),
    nameStart: reader.integers(),
    nameHash: new Uint32Array(reader.integers().buffer),
    inputOrder: reader.integers(),
  };
}
