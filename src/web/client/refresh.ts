/** Runs a query again. A failure shows as the query's own `error`, so it is not thrown too. */
export function refresh(query: { refetch: () => Promise<unknown> }): void {
  query.refetch().catch(() => undefined);
}
