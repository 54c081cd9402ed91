import type { Problem } from '../client/failure.js';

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
