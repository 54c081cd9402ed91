/**
 * What applicants, posts and groups have besides a name and a list. Each attribute is a field where
 * things go by name, and a column of integers in an Instance. Building, reordering, revising,
 * viewing and storing all follow this table.
 */
const DECLARED = {
  postCapacity: { of: 'posts', field: 'capacity', fallback: 1, always: true },
  postGroup: {
    of: 'posts',
    field: 'group',
    fallback: null,
    refers: { to: 'groups', verb: 'is in' },
    always: true,
  },
  /** The most applicants that a group's posts take together. */
  groupCapacity: { of: 'groups', field: 'capacity', fallback: null, always: true },
} as const satisfies Record<string, Declaration>;

interface Declaration {
  of: Kind;
  field: string;
  /** The value where none is given. A column holds null as NONE. */
  fallback: number | null;
  /** Makes the value a name, and the column its index. Otherwise it is a whole number, 0 or more. */
  refers?: { to: Kind; verb: string };
  /** Without this, an instance has the column only if some value differs from the fallback. */
  always?: true;
}

export const NOUNS = { applicants: 'applicant', posts: 'post', groups: 'group' } as const;

export type Kind = keyof typeof NOUNS;

type Declared = typeof DECLARED;
type ColumnName = keyof Declared;
type AlwaysThere = {
  [C in ColumnName]: Declared[C] extends { always: true } ? C : never;
}[ColumnName];

/** Each goes by the index of an applicant, post or group. */
export type Columns = Record<AlwaysThere, Int32Array> & Partial<Record<ColumnName, Int32Array>>;

/** The attributes of one applicant, post or group, by field. */
export type Fields<K extends Kind> = {
  [D in Extract<Declared[ColumnName], { of: K }> as D['field']]:
    (D extends { refers: object } ? string : number) | Extract<D['fallback'], null>;
};

/** An applicant, post or group as input. Null, like leaving a field out, means the fallback. */
export type Given<K extends Kind> = { name: string } & {
  [F in keyof Fields<K>]?: Fields<K>[F] | null;
};

export type Attribute = Declaration & { column: ColumnName };

export const ATTRIBUTES = Object.entries(DECLARED).map(([column, declaration]): Attribute => ({
  ...declaration,
  column: column as ColumnName,
}));

export function attributesOf(kind: Kind): Attribute[] {
  return ATTRIBUTES.filter(({ of }) => of === kind);
}

export function givenValue(item: object, { field }: Attribute): number | string | null | undefined {
  return Reflect.get(item, field);
}

export function mapColumns(
  make: (attribute: Attribute) => Int32Array | undefined,
): Partial<Columns> {
  return Object.fromEntries(ATTRIBUTES.map((attribute) => [attribute.column, make(attribute)]));
}
