/** Part of a table in falling order of its `serial` column. */
export interface Slice {
  /** Null to begin with the newest row. */
  below: number | null;
  count: number;
}

export interface SliceArguments {
  where: { serial?: { lt: number } };
  orderBy: { serial: 'desc' };
  take: number;
}

export function newestFirst({ below, count }: Slice): SliceArguments {
  return {
    where: below === null ? {} : { serial: { lt: below } },
    orderBy: { serial: 'desc' },
    take: count,
  };
}
