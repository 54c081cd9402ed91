export const SCOPES = ['POPULAR', 'LEAST_UNPOPULAR', 'ALL'] as const;

export type Scope = (typeof SCOPES)[number];

/** Unlike the API, the library and the command line give a matching even when none is popular. */
export const DEFAULTS = {
  criterion: 'MIN_COST',
  among: 'LEAST_UNPOPULAR',
  seed: 0,
  timeLimit: 10,
} as const;
