import { quote } from '../../core/errors.js';
import { isEmail } from '../columns/cells.js';
import {
  anyWord,
  BACKGROUND_HEADING,
  POST_HEADING,
  POST_WORD,
  SUPERVISOR_WORD,
  wordsOf,
} from '../columns/headings.js';
import { type Column, labelsOf, type Table } from '../columns/table.js';
import type { InputFile } from '../options.js';
import { quoteAll, type Report } from '../report.js';
import { hasRepeats, most } from '../tally.js';
import { capacityLikeness, findCapacityColumn, isCapacity, parseCapacity } from './capacity.js';
import { loadColumns, openSideTable } from './side-table.js';

/** A column of names, by row. */
export interface NameColumn {
  label: string;
  cells: string[];
}

/** A row a post. Which columns hold the names in use is only known beside the other files. */
export interface PostsTable {
  kind: 'table';
  rows: number[];
  nameColumns: NameColumn[];
  /** Null without such a column; within it, null for a blank. */
  capacities: (number | null)[] | null;
  groupColumns: NameColumn[];
  groupCapacities: (number | null)[] | null;
}

/** One number a line, in the order of the posts. */
export interface CapacityList {
  kind: 'capacities';
  capacities: (number | null)[];
}

/** A row a group, which lists its posts, as in PrefLib's .dat files. */
export interface SupervisorList {
  kind: 'supervisors';
  groups: { row: number; name: string; capacity: number | null; posts: string }[];
}

export type PostsFile = PostsTable | CapacityList | SupervisorList;

interface PostColumns {
  names: Column[];
  capacity: Column | undefined;
  groups: Column[];
  groupCapacity: Column | undefined;
}

const GROUP_WORD = anyWord('group|department|dept|faculty|gruppe|groupe|grupo');
const MAX_NAME_COLUMNS = 6;

export async function readPostsFile(file: InputFile, report: Report): Promise<PostsFile> {
  const table = await openSideTable(file, fitOfPosts, report);
  const supervisors = await readSupervisorList(table, report);
  if (supervisors) return supervisors;

  const [only, ...others] = table.usedColumns;
  const isList =
    others.length === 0 &&
    only !== undefined &&
    (table.hasHeader ? capacityLikeness(only.heading) > 1 : most(only.values, isCapacity));
  const columns = isList
    ? { names: [], capacity: only, groups: [], groupCapacity: undefined }
    : table.hasHeader
      ? headedColumns(table, report)
      : positionalColumns(table, report);
  const { names, capacity, groups, groupCapacity } = columns;
  const all = [...names, ...groups, capacity ?? [], groupCapacity ?? []].flat();
  const { rows, cellsOf } = await loadColumns(table, all, report);
  const capacitiesIn = (column: Column | undefined): (number | null)[] | null =>
    column ? cellsOf(column).map((cell, at) => parseCapacity(cell, rows[at], report)) : null;
  const namesIn = (column: Column): NameColumn => ({ label: column.label, cells: cellsOf(column) });

  const capacities = capacitiesIn(capacity);
  const groupCapacities = capacitiesIn(groupCapacity);
  report.throwIfFaulty();
  if (isList) return { kind: 'capacities', capacities: capacities ?? [] };
  return {
    kind: 'table',
    rows,
    nameColumns: names.map(namesIn),
    capacities,
    groupColumns: groups.map(namesIn),
    groupCapacities,
  };
}

/** Null unless the table has the columns Supervisor, Capacity and Projects. */
export async function readSupervisorList(
  table: Table,
  report: Report,
): Promise<SupervisorList | null> {
  const [name, capacity, posts] = table.usedColumns;
  if (table.usedColumns.length !== 3) return null;
  const listsPosts = posts.values.every((value) => /^\d[\d\s]*$/.test(value));
  const fits = table.hasHeader
    ? isGroupHeading(name) &&
      capacityLikeness(capacity.heading) > 1 &&
      /^(?:projects|posts|topics)$/.test(wordsOf(posts.heading))
    : listsPosts && posts.values.some((value) => value.includes(' '));
  if (!fits || (hasRepeats(name.values) && !listsPosts)) return null;

  const { rows, cellsOf } = await loadColumns(table, [name, capacity, posts], report);
  const groups = rows.map((row, at) => ({
    row,
    name: cellsOf(name)[at],
    capacity: parseCapacity(cellsOf(capacity)[at], row, report),
    posts: cellsOf(posts)[at],
  }));
  report.throwIfFaulty();
  return { kind: 'supervisors', groups };
}

export function isGroupHeading({ heading }: Column): boolean {
  const words = wordsOf(heading);
  return SUPERVISOR_WORD.test(words) || GROUP_WORD.test(words);
}

export function isPostHeading({ heading }: Column): boolean {
  const words = wordsOf(heading);
  return POST_HEADING.test(words) && (POST_WORD.test(words) || words === 'title');
}

function fitOfPosts({ usedColumns }: Table): number {
  const hasCapacity = usedColumns.some(({ heading }) => capacityLikeness(heading) > 1);
  const ofGroups = usedColumns.length > 0 && isGroupHeading(usedColumns[0]);
  return 2 * Number(usedColumns.some(isPostHeading)) + 2 * Number(hasCapacity) - Number(ofGroups);
}

function headedColumns(table: Table, report: Report): PostColumns {
  const columns = table.usedColumns;
  // "Group size" is how many work on a project; "Supervisor capacity" is a limit across projects.
  const limitsGroup = (column: Column): boolean =>
    isGroupHeading(column) &&
    capacityLikeness(column.heading) > 1 &&
    !/\bgroup size\b/.test(wordsOf(column.heading));
  const isLimit = (column: Column): boolean =>
    capacityLikeness(column.heading) > 1 && most(column.values, isCapacity);
  let groups = [
    ...columns.filter((column) => SUPERVISOR_WORD.test(wordsOf(column.heading))),
    ...columns.filter(
      (column) => !SUPERVISOR_WORD.test(wordsOf(column.heading)) && isGroupHeading(column),
    ),
  ]
    .filter((column) => capacityLikeness(column.heading) === 0 || !most(column.values, isCapacity))
    .filter((column) => !limitsGroup(column));
  const isFree = (column: Column): boolean =>
    !groups.includes(column) && !isLimit(column) && column.values.length > 0;
  // In a table of just supervisors or groups with their places, those are the posts.
  if (!columns.some(isFree) && table.sample.length > 0) groups = groups.slice(1);

  const groupCapacity =
    groups.length > 0 ? findCapacityColumn(columns.filter(limitsGroup), report) : undefined;
  const rest = columns.filter((column) => column !== groupCapacity && !groups.includes(column));
  const capacity = findCapacityColumn(rest, report) ?? guessCapacityColumn(rest, report);
  const names = rest
    .filter((column) => column !== capacity && !isLimit(column) && !most(column.values, isEmail))
    .sort((left, right) => nameLikeness(right) - nameLikeness(left))
    .slice(0, MAX_NAME_COLUMNS);
  if (names.length === 0) {
    throw report.refusal(`None of the columns ${quoteAll(labelsOf(columns))} names the posts.`);
  }
  return { names, capacity, groups, groupCapacity };
}

function nameLikeness(column: Column): number {
  return Number(POST_HEADING.test(wordsOf(column.heading))) + Number(!hasRepeats(column.values));
}

/** Beside the names, a single column of numbers under an unknown heading. */
export function guessCapacityColumn(columns: Column[], report: Report): Column | undefined {
  const [, second] = columns;
  if (columns.length !== 2 || !most(second.values, isCapacity)) return undefined;
  const words = wordsOf(second.heading);
  if (
    BACKGROUND_HEADING.test(words) ||
    POST_HEADING.test(words) ||
    /\bmin/.test(words) ||
    capacityLikeness(second.heading) === 1
  ) {
    return undefined;
  }
  if (second.heading !== '') report.warn(`${quote(second.label)} was read as the capacity.`);
  return second;
}

function positionalColumns(table: Table, report: Report): PostColumns {
  const [first, ...rest] = table.usedColumns;
  if (!first) throw report.refusal('There are no posts.');
  const numbers = rest.filter(({ values }) => most(values, isCapacity));
  const texts = rest.filter((column) => !numbers.includes(column));
  if (numbers.length > 1) {
    throw report.refusal(
      `There is no header, and each of ${quoteAll(labelsOf(numbers))} could be the capacity. Add a header.`,
    );
  }
  const capacity = numbers.at(0);
  const groups = texts.filter(({ index }) => capacity !== undefined && index > capacity.index);
  report.warn(
    `There is no header, so ${first.label} was read as the post` +
      (capacity ? ` and ${capacity.label} as its capacity.` : '.'),
  );
  const names = [first, ...texts.filter((column) => !groups.includes(column))];
  return { names: names.slice(0, MAX_NAME_COLUMNS), capacity, groups, groupCapacity: undefined };
}
