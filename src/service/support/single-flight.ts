/** Lets concurrent callers with the same key share one piece of work. */
export class SingleFlight<T> {
  private readonly running = new Map<string, Promise<T>>();

  isRunning(key: string): boolean {
    return this.running.has(key);
  }

  run(key: string, work: () => Promise<T>): Promise<T> {
    let result = this.running.get(key);
    if (!result) {
      result = work().finally(() => this.running.delete(key));
      this.running.set(key, result);
    }
    return result;
  }
}
