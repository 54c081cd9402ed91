import { getHeapStatistics } from 'node:v8';
import { LimitError } from '../../core/errors.js';
import { callerLeft, ServiceError } from '../../service/errors.js';

/** The young generation, the program itself, and what small requests use. */
const RESERVED_BYTES = 128 * 2 ** 20;
/** The collector needs room to work in, and the estimates are rough. */
const USABLE_SHARE = 0.75;
/** This much of each request is not counted, so large requests never crowd out small ones. */
const FREE_BYTES = 2 ** 20;

/** What one request holds of the budget. */
export interface HeapShare {
  /** Throws if there is no room. Call it before the memory is spent. */
  take(bytes: number): void;
  /** Gives back all that was taken so far. */
  release(): void;
  /** Releases all, and refuses to give more: the request has ended, or its client has gone. */
  close(): void;
}

/** Shares out the main thread's heap among requests, by estimates. Running out would end the process. */
export class HeapBudget {
  private readonly capacity = USABLE_SHARE * (getHeapStatistics().heap_size_limit - RESERVED_BYTES);
  private taken = 0;

  open(): HeapShare {
    let asked = 0;
    let isClosed = false;
    const counted = (): number => Math.max(0, asked - FREE_BYTES);
    const release = (): void => {
      this.taken -= counted();
      asked = 0;
    };
    return {
      take: (bytes) => {
        const total = Math.max(0, asked + bytes - FREE_BYTES);
        const more = total - counted();
        if (more > 0 && isClosed) throw callerLeft();
        if (more > 0) this.assertRoom(total, more);
        this.taken += more;
        asked += bytes;
      },
      release,
      close() {
        release();
        isClosed = true;
      },
    };
  }

  private assertRoom(total: number, more: number): void {
    if (total > this.capacity) {
      throw new LimitError(
        'The request needs more memory than this server has. Send or ask for less, or start the ' +
          'server with a larger --max-old-space-size.',
      );
    }
    if (this.taken + more > this.capacity) throw otherLargeRequests();
  }
}

export function otherLargeRequests(): ServiceError {
  return new ServiceError('UNAVAILABLE', 'Other large requests are under way. Try again soon.');
}
