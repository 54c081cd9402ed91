import { isEmail } from '../columns/cells.js';
import { isGroupHeading, isPostHeading } from '../columns/headings.js';
import { type Column, labelsOf, type Table } from '../columns/table.js';
import type { InputFile } from '../options.js';
import { quoteAll, type Report } from '../report.js';
import { most } from '../tally.js';
import {
  capacityLikeness,
  findCapacityColumn,
  guessCapacityColumn,
  isCapacity,
  parseCapacity,
} from './capacity.js';
import { loadColumns, MAX_NAME_COLUMNS, type NameColumn, openSideTable } from './side-table.js';
import { readSupervisorList, type SupervisorList } from './supervisor-list.js';

/** A table with one row for each group. */
export interface GroupsTable {
  kind: 'table';
  rows: number[];
  /** The likeliest first. */
  nameColumns: NameColumn[];
  capacities: (number | null)[];
}

export type GroupsFile = GroupsTable | SupervisorList;

export async function readGroupsFile(file: InputFile, report: Report): Promise<GroupsFile> {
  const table = await openSideTable(file, fitOfGroups, report);
  const supervisors = await readSupervisorList(table, report);
  if (supervisors) return supervisors;

  const columns = table.usedColumns;
  const capacity = findCapacityColumn(columns, report) ?? guessCapacityColumn(columns, report);
  const postLimits = columns.filter(({ heading }) => capacityLikeness(heading) === 1);
  const nameLikeness = (column: Column): number =>
    Number(isGroupHeading(column.heading)) -
    Number(most(column.values, (value) => isEmail(value) || isCapacity(value)));
  const names = columns
    .filter((column) => column !== capacity && !postLimits.includes(column))
    .sort((left, right) => nameLikeness(right) - nameLikeness(left))
    .slice(0, MAX_NAME_COLUMNS);
  if (!capacity || names.length === 0) {
    throw report.refusal(
      'A column of names and one for the most applicants, such as "Capacity", are needed, ' +
        `but the columns are ${quoteAll(labelsOf(columns))}.`,
    );
  }
  const unapplied = postLimits.filter(({ values }) => values.length > 0);
  if (unapplied.length > 0) {
    report.warn(
      `${quoteAll(labelsOf(unapplied))} was not applied: a group limits applicants, not posts.`,
    );
  }

  const { rows, cellsOf, namesIn } = await loadColumns(table, [capacity, ...names], report);
  const capacities = cellsOf(capacity).map((cell, at) => parseCapacity(cell, rows[at], report));
  report.throwIfFaulty();
  return { kind: 'table', rows, nameColumns: names.map(namesIn), capacities };
}

function fitOfGroups({ usedColumns }: Table): number {
  const headings = usedColumns.map(({ heading }) => heading);
  const hasCapacity = headings.some((heading) => capacityLikeness(heading) > 1);
  return (
    Number(hasCapacity) +
    Number(headings.some(isGroupHeading)) -
    Number(headings.some(isPostHeading))
  );
}
