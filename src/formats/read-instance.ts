import { NONE } from '../core/instance.js';
import { canonicalise } from '../core/named/canonicalise.js';
import { nameFault } from '../core/named/name-fault.js';
import type { NamedInstance } from '../core/named/named-instance.js';
import { buildLists } from './build-lists.js';
import { checkOptions } from './check-options.js';
import { NameIndex } from './names/name-index.js';
import type { Layout, ReadOptions } from './options.js';
import { readGroupsFile } from './posts/groups-file.js';
import { joinGroups } from './posts/join-groups.js';
import { joinPosts, type Reports } from './posts/join-posts.js';
import { type PostsFile, readPostsFile } from './posts/posts-file.js';
import { readPreferences } from './read-preferences.js';
import { type ImportWarning, Report } from './report.js';

export type { InputFile, Layout, ReadOptions } from './options.js';

export interface ReadResult {
  named: NamedInstance;
  layout: Layout;
  warnings: ImportWarning[];
  /** A name for the instance that the file suggests. */
  title: string | null;
  /** The sheets of the workbook that the preferences are in. */
  sheets: string[];
  /** For a table: its headers, and those that were used. */
  columns: string[];
  applicantColumn: string | null;
  preferenceColumns: string[];
}

/**
 * Reads an instance from the files that people have. Throws an InputError, whose paths start with
 * the option at fault and go on with the row, or a LimitError.
 */
export async function readInstance(given: ReadOptions): Promise<ReadResult> {
  const options = checkOptions(given);
  const reports: Reports = {
    preferences: new Report('preferences'),
    posts: new Report('posts'),
    groups: new Report('groups'),
  };
  const postsFile = options.posts ? await readPostsFile(options.posts, reports.posts) : null;
  const groupsFile = options.groups ? await readGroupsFile(options.groups, reports.groups) : null;
  const preferences = await readPreferences({
    options,
    posts: namesIn(postsFile),
    report: reports.preferences,
  });

  const posts = joinPosts(preferences, postsFile, reports);
  reports.preferences.throwIfFaulty();
  const { applicantNames, ...lists } = buildLists(preferences, posts, reports.preferences);
  const alternatives =
    preferences.layout === 'PREFLIB' ? preferences.ballots.spellings.names : null;
  const groups = joinGroups({ names: posts.names, alternatives }, postsFile, groupsFile, reports);
  const all = [reports.preferences, reports.posts, reports.groups];
  for (const report of all) report.throwIfFaulty();
  if (applicantNames.length === 0) reports.preferences.warn('There are no applicants.');

  const postCapacity = new Int32Array(posts.names.length).fill(options.defaultCapacity ?? 1);
  posts.capacities.forEach((capacity, post) => {
    if (capacity !== null) postCapacity[post] = capacity;
  });
  const groupCapacity = Int32Array.from(groups.capacities, (capacity) => capacity ?? NONE);
  const named = canonicalise(
    { applicants: applicantNames, posts: posts.names, groups: groups.names },
    lists,
    { postCapacity, postGroup: groups.groupOf, groupCapacity },
  );
  const { title } = preferences;
  return {
    named,
    layout: preferences.layout,
    warnings: all.flatMap((report) => report.warnings),
    title: title !== undefined && nameFault(title) === null ? title : null,
    sheets: preferences.sheets,
    columns: preferences.columns ?? [],
    applicantColumn: preferences.applicantColumn ?? null,
    preferenceColumns: preferences.preferenceColumns ?? [],
  };
}

/** Whatever a posts file might call its posts, to help tell the layout of the preferences. */
function namesIn(file: PostsFile | null): NameIndex | null {
  if (file?.kind !== 'table') return null;
  return new NameIndex(file.nameColumns.flatMap(({ cells }) => cells.filter(Boolean)));
}
