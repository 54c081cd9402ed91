import type { NamedInstance } from '../../core/named/named-instance.js';
import type { Roster } from '../../core/named/roster.js';
import { type Bytes, type Column, ColumnReader, encodeColumns } from './columns.js';

export function encodeInstance({ instance, applicants, posts, groups }: NamedInstance): Bytes {
  return encodeColumns([
    instance.listStart,
    instance.listPost,
    instance.listRank,
    instance.postCapacity,
    instance.postGroup,
    instance.groupCapacity,
    ...[applicants, posts, groups].flatMap(rosterColumns),
  ]);
}

/** The arrays lie in shared memory, so worker threads are handed the instance without a copy. */
export function decodeInstance(data: Uint8Array): NamedInstance {
  const reader = new ColumnReader(data, SharedArrayBuffer);
  const arrays = {
    listStart: reader.integers(),
    listPost: reader.integers(),
    listRank: reader.integers(),
    postCapacity: reader.integers(),
    postGroup: reader.integers(),
    groupCapacity: reader.integers(),
  };
  return {
    instance: {
      applicantCount: arrays.listStart.length - 1,
      postCount: arrays.postCapacity.length,
      groupCount: arrays.groupCapacity.length,
      ...arrays,
    },
    applicants: readRoster(reader),
    posts: readRoster(reader),
    groups: readRoster(reader),
  };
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
