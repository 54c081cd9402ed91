import { isEmail } from '../columns/cells.js';
import {
  isGroupHeading,
  isPostHeading,
  POST_HEADING,
  SUPERVISOR_WORD,
  wordsOf,
} from '../columns/headings.js';
import { type Column, labelsOf, type Table } from '../columns/table.js';
import type { InputFile } from '../options.js';
import { quoteAll, type Report } from '../report.js';
import { hasRepeats, most } from '../tally.js';
import {
  capacityLikeness,
  findCapacityColumn,
  guessCapacityColumn,
  isCapacity,
  parseCapacity,
} from './capacity.js';
import { loadColumns, MAX_NAME_COLUMNS, type NameColumn, openSideTable } from './side-table.js';
import { readSupervisorList, type SupervisorList } from './supervisor-list.js';

/** One row for each post. Which column names the posts is settled later, against the other files. */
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

export type PostsFile = PostsTable | CapacityList | SupervisorList;

interface PostColumns {
  names: Column[];
  capacity: Column | undefined;
  groups: Column[];
  groupCapacity: Column | undefined;
}

export async function readPostsFile(file: InputFile, report: Report): Promise<PostsFile> {
  const table = await openSideTable(file, fitOfPosts, report);
  const supervisors = await readSupervisorList(table, report);
  if (supervisors) return supervisors;

  const { names, capacity, groups, groupCapacity } = findColumns(table, report);
  const all = [...names, ...groups, capacity ?? [], groupCapacity ?? []].flat();
  const { rows, cellsOf, namesIn } = await loadColumns(table, all, report);
  const capacitiesIn = (column: Column | undefined): (number | null)[] | null =>
    column ? cellsOf(column).map((cell, at) => parseCapacity(cell, rows[at], report)) : null;

  const capacities = capacitiesIn(capacity);
  const groupCapacities = capacitiesIn(groupCapacity);
  report.throwIfFaulty();
  if (names.length === 0) return { kind: 'capacities', capacities: capacities ?? [] };
  return {
    kind: 'table',
    rows,
    nameColumns: names.map(namesIn),
    capacities,
    groupColumns: groups.map(namesIn),
    groupCapacities,
  };
}

function fitOfPosts({ usedColumns }: Table): number {
  const hasCapacity = usedColumns.some(({ heading }) => capacityLikeness(heading) > 1);
  const ofGroups = usedColumns.length > 0 && isGroupHeading(usedColumns[0].heading);
  return (
    2 * Number(usedColumns.some(({ heading }) => isPostHeading(heading))) +
    2 * Number(hasCapacity) -
    Number(ofGroups)
  );
}

function findColumns(table: Table, report: Report): PostColumns {
  const [only] = table.usedColumns;
  const isCapacityList =
    table.usedColumns.length === 1 &&
    (table.hasHeader ? capacityLikeness(only.heading) > 1 : most(only.values, isCapacity));
  if (isCapacityList) return { names: [], capacity: only, groups: [], groupCapacity: undefined };
  return table.hasHeader ? headedColumns(table, report) : positionalColumns(table, report);
}

function headedColumns(table: Table, report: Report): PostColumns {
  const columns = table.usedColumns;
  // "Group size" is how many work on a project; "Supervisor capacity" is a limit across projects.
  const limitsGroup = (column: Column): boolean =>
    isGroupHeading(column.heading) &&
    capacityLikeness(column.heading) > 1 &&
    !/\bgroup size\b/.test(wordsOf(column.heading));
  const isLimit = (column: Column): boolean =>
    capacityLikeness(column.heading) > 1 && most(column.values, isCapacity);
  let groups = [
    ...columns.filter((column) => SUPERVISOR_WORD.test(wordsOf(column.heading))),
    ...columns.filter(
      (column) => !SUPERVISOR_WORD.test(wordsOf(column.heading)) && isGroupHeading(column.heading),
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
  const unused = rest.filter(
    (column) =>
      column !== capacity &&
      !POST_HEADING.test(wordsOf(column.heading)) &&
      most(column.values, isCapacity),
  );
  if (unused.length > 0)
    report.warn(`The numbers under ${quoteAll(labelsOf(unused))} set no limit.`);
  return { names, capacity, groups, groupCapacity };
}

function nameLikeness(column: Column): number {
  return Number(POST_HEADING.test(wordsOf(column.heading))) + Number(!hasRepeats(column.values));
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
