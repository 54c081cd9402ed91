import { BLOBS_PER_BATCH, rowById, rowsBy, SMALL_BLOB_BYTES } from '../batching.js';
import type { Bytes } from '../codec/columns.js';
import { ring } from '../doorbell.js';
import type { Instance as InstanceRow, InstanceChunk, PrismaClient } from '../generated/client.js';
import { topics } from '../topics.js';
import { newestFirst, type Slice } from './newest-first.js';

export type { InstanceRow };
export type NewInstance = Pick<InstanceRow, 'name' | 'parentId' | 'applicantCount' | 'postCount'>;

/** On its way through Prisma and the driver a binary value is copied as text several times. */
const CHUNK_BYTES = 1024 * 1024;

export class InstanceTable {
  constructor(private readonly prisma: PrismaClient) {}

  readonly find = rowById((ids) => this.prisma.instance.findMany({ where: { id: { in: ids } } }));

  private readonly smallChunksOf = rowsBy<InstanceChunk>(
    'instanceId',
    (ids) => this.prisma.instanceChunk.findMany({ where: { instanceId: { in: ids } } }),
    BLOBS_PER_BATCH,
  );

  list(slice: Slice): Promise<InstanceRow[]> {
    return this.prisma.instance.findMany(newestFirst(slice));
  }

  count(): Promise<number> {
    return this.prisma.instance.count();
  }

  insert(summary: NewInstance, data: Bytes): Promise<InstanceRow> {
    return this.prisma.$transaction(async (tx) => {
      const row = await tx.instance.create({ data: { ...summary, byteLength: data.length } });
      for (let position = 0; position * CHUNK_BYTES < data.length; position++) {
        const chunk = data.subarray(position * CHUNK_BYTES, (position + 1) * CHUNK_BYTES);
        await tx.instanceChunk.createMany({ data: { instanceId: row.id, position, data: chunk } });
      }
      return row;
    });
  }

  /** The encoded instance, in shared memory for a worker to decode; null if it is gone. */
  async readData(row: InstanceRow): Promise<Uint8Array | null> {
    const data = new Uint8Array(new SharedArrayBuffer(row.byteLength));
    for (let position = 0, offset = 0; offset < data.length; position++) {
      const chunk = await this.readChunk(row, position);
      if (!chunk) return null;
      data.set(chunk.data, offset);
      offset += chunk.data.length;
    }
    return data;
  }

  private async readChunk(row: InstanceRow, position: number): Promise<InstanceChunk | null> {
    if (row.byteLength <= SMALL_BLOB_BYTES) return (await this.smallChunksOf(row.id))[0] ?? null;
    return this.prisma.instanceChunk.findFirst({ where: { instanceId: row.id, position } });
  }

  /** False if there was no such instance. */
  delete(id: string): Promise<boolean> {
    return this.prisma.$transaction(async (tx) => {
      const { count } = await tx.instance.deleteMany({ where: { id } });
      await ring(tx, topics.instanceDeleted);
      return count > 0;
    });
  }
}
