import type { Problem } from '../client/failure.js';
import type { ImportInput } from '../generated/graphql.js';

type FileRole = 'preferences' | 'posts' | 'groups';
/** These have controls elsewhere on the page. Any other option of the API must be listed below. */
type Elsewhere = FileRole | 'name' | 'dryRun' | 'defaultCapacity' | 'postChanges' | 'groupChanges';

export type Setting = Exclude<keyof ImportInput, Elsewhere> | `${FileRole}Sheet`;

/** What the user can tell the server about how to read the files, in the order shown. */
export const LABELS: Record<Setting, string> = {
  preferencesSheet: 'Sheet with the choices',
  postsSheet: 'Sheet with the seats',
  groupsSheet: 'Sheet with the shared limits',
  layout: 'Layout',
  applicantColumn: 'Applicant column',
  preferenceColumns: 'Choice columns',
  higherIsBetter: 'Larger is better',
  acceptable: 'Acceptable answers',
};

export const SETTINGS = Object.keys(LABELS) as Setting[];

/** The values that each setting could take, as far as the server has named them. */
export type Offers = Partial<Record<Setting, string[]>>;

/** The setting that would settle a problem, if there is one. */
export function settingAtFault({ path }: Problem): Setting | undefined {
  const [option, detail] = path.filter((part) => part !== 'input');
  const name = detail === 'sheet' ? `${option}Sheet` : option;
  return SETTINGS.find((setting) => setting === name);
}

export function isSet(input: ImportInput, setting: Setting): boolean {
  const values = {
    ...input,
    preferencesSheet: input.preferences.sheet,
    postsSheet: input.posts?.sheet,
    groupsSheet: input.groups?.sheet,
  };
  return values[setting] !== undefined && values[setting] !== null;
}

const OPTION_WORDS = new Map([
  ['sheet', '“Sheet”'],
  ...SETTINGS.map((setting): [string, string] => [setting, `“${LABELS[setting]}”`]),
  ['defaultCapacity', 'the default number of seats'],
  ['groups', 'shared limits'],
]);

/** The server's messages name the API's options in backticks; the user sees our labels. */
export function inPageWords(message: string): string {
  return message.replace(/`(\w+)`/g, (whole, option: string) => OPTION_WORDS.get(option) ?? whole);
}
