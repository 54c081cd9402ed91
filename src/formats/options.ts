export const LAYOUTS = ['CHOICES', 'GRID', 'LONG', 'LISTS', 'PREFLIB'] as const;

export type Layout = (typeof LAYOUTS)[number];

export interface InputFile {
  /** Optional: the kind of file is told from its content. */
  filename?: string;
  content: Uint8Array | string;
  /** Which sheet of a workbook. */
  sheet?: string;
}

/** How to read the files. */
export interface ReadSettings {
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

export interface ReadOptions extends ReadSettings {
  preferences: InputFile;
  /** Post capacities and groups: a table, a PrefLib .dat file, or one number a line. */
  posts?: InputFile;
  /** Group capacities: a table. */
  groups?: InputFile;
}

export interface Setting {
  type: 'count' | 'layout' | 'text' | 'texts' | 'flag';
  /** For the command line: what to call the value, and the help. A flag has help for "no" too. */
  value?: string;
  help: string;
  helpForNo?: string;
}

/** The API, the library and the command line all take their settings from this table. */
const SETTING_BY_NAME: Record<keyof ReadSettings, Setting> = {
  defaultCapacity: {
    type: 'count',
    value: 'n',
    help: 'for posts that no file gives one (default: 1)',
  },
  layout: { type: 'layout', value: 'layout', help: 'detected when left out' },
  applicantColumn: { type: 'text', value: 'header', help: 'the column that names the applicants' },
  preferenceColumns: {
    type: 'texts',
    value: 'headers',
    help: 'with commas between, or repeat the option',
  },
  higherIsBetter: {
    type: 'flag',
    help: 'the numbers are scores',
    helpForNo: 'the numbers are ranks, even if they look like scores',
  },
  acceptable: {
    type: 'texts',
    value: 'words',
    help: 'the answers that count, best first: Yes,Maybe',
  },
};

export const SETTINGS = Object.entries(SETTING_BY_NAME) as [keyof ReadSettings, Setting][];

/** Picks the settings out of a larger object. Null and empty values count as left out. */
export function settingsIn(given: {
  [Name in keyof ReadSettings]?: ReadSettings[Name] | null;
}): ReadSettings {
  const isSet = (value: unknown): boolean =>
    value != null && value !== '' && !(Array.isArray(value) && value.length === 0);
  return Object.fromEntries(
    SETTINGS.filter(([name]) => isSet(given[name])).map(([name]) => [name, given[name]]),
  );
}
