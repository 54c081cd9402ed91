export const LAYOUTS = ['CHOICES', 'GRID', 'LONG', 'LISTS', 'PREFLIB'] as const;

export type Layout = (typeof LAYOUTS)[number];

export interface InputFile {
  /** Optional: the kind of file is told from its content. */
  filename?: string;
  content: Uint8Array | string;
  /** Which sheet of a workbook. */
  sheet?: string;
}

export interface ReadOptions {
  preferences: InputFile;
  /** Post capacities and groups: a table, a PrefLib .dat file, or one number a line. */
  posts?: InputFile;
  /** Group capacities: a table. */
  groups?: InputFile;
  /** For posts whose capacity no file gives; 1 when left out. */
  defaultCapacity?: number;
  /** Detected when left out. */
  layout?: Layout;
  /** The header of the column that names the applicants. */
  applicantColumn?: string;
  /** The headers of the columns that hold the preferences; choices best first. */
  preferenceColumns?: string[];
  /** Whether the numbers of a GRID or LONG table are scores, not ranks. */
  higherIsBetter?: boolean;
  /** The categories or words that count as acceptable, best first. */
  acceptable?: string[];
}
