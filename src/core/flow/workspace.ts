/**
 * Arrays that one stage after another borrows by name. Touching fresh memory can cost more than the
 * stage's own work. An array comes with whatever its last user left in it.
 */
export class Workspace {
  private readonly buffers = new Map<string, ArrayBuffer>();

  integers(name: string, length: number): Int32Array {
    return new Int32Array(this.buffer(name, length * Int32Array.BYTES_PER_ELEMENT), 0, length);
  }

  floats(name: string, length: number): Float64Array {
    return new Float64Array(this.buffer(name, length * Float64Array.BYTES_PER_ELEMENT), 0, length);
  }

  bytes(name: string, length: number): Uint8Array {
    return new Uint8Array(this.buffer(name, length), 0, length);
  }

  private buffer(name: string, byteLength: number): ArrayBuffer {
    const kept = this.buffers.get(name);
    if (kept && kept.byteLength >= byteLength) return kept;
    const fresh = new ArrayBuffer(byteLength);
    this.buffers.set(name, fresh);
    return fresh;
  }
}
