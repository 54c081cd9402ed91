import DataLoader from 'dataloader';

/** Keeps a statement well below the limit on bind parameters. */
const MAX_KEYS = 5_000;

/** Binary values up to this size travel together in batches; larger ones go one to a statement. */
export const SMALL_BLOB_BYTES = 64 * 1024;
export const BLOBS_PER_BATCH = 256;

/**
 * Serves all the calls made in one turn of the event loop, by whichever requests, with one query.
 * Nothing is remembered and the query starts after the last of its calls, so a caller always
 * sees every write that was acknowledged before it called.
 *
 * `query` is given the distinct keys, and returns a function that picks out the answer to one.
 */
export function batched<Key, Value>(
  query: (keys: Key[]) => Promise<(key: Key) => Value>,
  maxBatchSize = MAX_KEYS,
): (key: Key) => Promise<Value> {
  const loader = new DataLoader<Key, Value>(
    async (keys) => {
      const answerTo = await query([...new Set(keys)]);
      return keys.map((key) => answerTo(key));
    },
    { cache: false, maxBatchSize, batchScheduleFn: (dispatch) => setImmediate(dispatch) },
  );
  return (key) => loader.load(key);
}

/** An id of any other form names no row, and may hold characters that PostgreSQL refuses. */
function couldBeId(text: string): boolean {
  return /^[0-9a-f-]{1,64}$/.test(text);
}

/** A batched look-up of one row by its id. */
export function rowById<Row extends { id: string }>(
  query: (ids: string[]) => Promise<Row[]>,
  maxBatchSize?: number,
): (id: string) => Promise<Row | null> {
  const load = batched(async (ids: string[]) => {
    const rows = new Map((await query(ids)).map((row) => [row.id, row]));
    return (id) => rows.get(id) ?? null;
  }, maxBatchSize);
  return (id) => (couldBeId(id) ? load(id) : Promise.resolve(null));
}

/** A batched look-up of the rows that share a value in one column, in the order of the query. */
export function rowsBy<Row>(
  column: keyof Row,
  query: (ids: string[]) => Promise<Row[]>,
  maxBatchSize?: number,
): (id: string) => Promise<Row[]> {
  return batched(async (ids: string[]) => {
    const groups = new Map<unknown, Row[]>(ids.map((id) => [id, []]));
    for (const row of await query(ids)) groups.get(row[column])?.push(row);
    return (id) => groups.get(id) ?? [];
  }, maxBatchSize);
}
