import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildInstance } from '../../src/core/named/build-instance.js';
import { ColumnReader, encodeColumns } from '../../src/store/codec/columns.js';
import { decodeInstance, encodeInstance } from '../../src/store/codec/instance.js';
import { randomInstance } from '../api/support/instances.js';

test('columns come back as they were, at any width and alignment', () => {
  const edges = [7, 15, 31].flatMap((bits) => [2 ** bits - 1, -(2 ** bits)]);
  const integer = fc.oneof(fc.constantFrom(...edges, 128, -129, 32768, -32769), fc.integer());
  const integers = fc.array(integer, { maxLength: 4 }).map((values) => Int32Array.from(values));
  const columns = fc.array(fc.oneof(integers, fc.uint8Array()));
  fc.assert(
    fc.property(columns, fc.nat(4), (written, offset) => {
      const shifted = Buffer.concat([Buffer.alloc(offset), encodeColumns(written)]);
      const reader = new ColumnReader(shifted.subarray(offset));
      const read = written.map((column) =>
        column instanceof Uint8Array ? reader.bytes() : reader.integers(),
      );
      expect(read).toEqual(written);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('an instance comes back as it was, in shared memory', () => {
  for (let seed = 0; seed < 100; seed++) {
    const named = buildInstance(randomInstance(seed));
    const decoded = decodeInstance(encodeInstance(named));
    expect(decoded).toEqual(named);
    expect(decoded.instance.listPost.buffer).toBeInstanceOf(SharedArrayBuffer);
  }
});

test('data of a later format, or cut short, is refused', () => {
  const data = encodeColumns([Int32Array.of(1, 2, 70_000)]);
  expect(() => new ColumnReader(data.slice(0, -4)).integers()).toThrow('damaged');
  expect(() => new ColumnReader(data.with(0, 2))).toThrow('format 2');
});
