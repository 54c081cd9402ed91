import type { Problem } from '../client/failure.js';
import type { ImportInput } from '../generated/graphql.js';

/** What the user can tell the server about how to read the files, in the order shown. */
export const SETTINGS = [
  'preferencesSheet',
  'postsSheet',
  'groupsSheet',
  'layout',
  'applicantColumn',
  'preferenceColumns',
  'higherIsBetter',
  'acceptable',
] as const;

export type Setting = (typeof SETTINGS)[number];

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
  ['layout', '“Layout”'],
  ['applicantColumn', '“Applicant column”'],
  ['preferenceColumns', '“Choice columns”'],
  ['higherIsBetter', '“Larger is better”'],
  ['acceptable', '“Acceptable answers”'],
  ['defaultCapacity', 'the default number of seats'],
  ['groups', 'shared limits'],
]);

/** The server's messages name the API's options in backticks; the user sees our labels. */
export function inPageWords(message: string): string {
  return message.replace(/`(\w+)`/g, (whole, option: string) => OPTION_WORDS.get(option) ?? whole);
}
