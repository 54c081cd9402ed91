/** The limits that an operator can set. Each holds over HTTP and WebSocket alike. */
export interface Limits {
  bodyBytes: number;
  depth: number;
  aliases: number;
  /** The items that the pages of one operation could hold, were they all full. */
  pageCost: number;
  /** The values that one result does hold. */
  resultValues: number;
  solves: number;
  subscriptionsPerSocket: number;
}

/** Writes a number as messages show it. */
export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}
