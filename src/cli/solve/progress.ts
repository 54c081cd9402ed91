import { Worker } from 'node:worker_threads';
import type { SearchProgress } from '../../library/outcome.js';
import { printLines } from './terminal.js';

const HEARTBEAT_SECONDS = 5;

/** Shows a search on standard error: each gain, and a sign of life in between. */
export class ProgressPrinter {
  private heartbeat: Worker | undefined;
  private lastStanding = '';

  constructor(
    private readonly timeLimit: number,
    private readonly heartbeatSeconds = HEARTBEAT_SECONDS,
  ) {}

  report({ margin, lowerBound, seconds }: SearchProgress): void {
    if (!this.heartbeat) {
      if (margin === lowerBound) return;
      printLines(process.stderr, [
        `Searching for the least unpopular matching, for up to ${this.timeLimit} s.`,
      ]);
      this.heartbeat = this.startHeartbeat(seconds);
    }
    const standing = `margin ${margin}; the least possible is ${lowerBound} or more`;
    if (standing === this.lastStanding) return;
    this.lastStanding = standing;
    printLines(process.stderr, [`  ${seconds.toFixed(1)} s: ${standing}`]);
  }

  async stop(): Promise<void> {
    await this.heartbeat?.terminate();
  }

  /** The search blocks this thread, and its timers with it. */
  private startHeartbeat(seconds: number): Worker {
    const workerData = { startedAt: Date.now() - 1000 * seconds, seconds: this.heartbeatSeconds };
    const worker = new Worker(new URL('./heartbeat.js', import.meta.url), { workerData });
    // If standard error is closed, the solve must still finish.
    return worker.on('error', () => {});
  }
}
