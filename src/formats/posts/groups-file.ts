import { isEmail } from '../columns/cells.js';
import { labelsOf, type Table } from '../columns/table.js';
import type { InputFile } from '../options.js';
import { quoteAll, type Report } from '../report.js';
import { most } from '../tally.js';
import { capacityLikeness, findCapacityColumn, isCapacity, parseCapacity } from './capacity.js';
import {
  guessCapacityColumn,
  isGroupHeading,
  isPostHeading,
  type NameColumn,
  readSupervisorList,
  type SupervisorList,
} from './posts-file.js';
import { loadColumns, openSideTable } from './side-table.js';

/** A row a group. */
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
  const nameLikeness = (column: (typeof columns)[number]): number =>
    Number(isGroupHeading(column)) -
    Number(most(column.values, (value) => isEmail(value) || isCapacity(value)));
  const names = columns
    .filter((column) => column !== capacity && !postLimits.includes(column))
    .sort((left, right) => nameLikeness(right) - nameLikeness(left))
    .slice(0, 6);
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

  const { rows, cellsOf } = await loadColumns(table, [capacity, ...names], report);
  const capacities = cellsOf(capacity).map((cell, at) => parseCapacity(cell, rows[at], report));
  report.throwIfFaulty();
  const nameColumns = names.map((column) => ({ label: column.label, cells: cellsOf(column) }));
  return { kind: 'table', rows, nameColumns, capacities };
}

function fitOfGroups({ usedColumns }: Table): number {
  const hasCapacity = usedColumns.some(({ heading }) => capacityLikeness(heading) > 1);
  return (
    Number(hasCapacity) +
    Number(usedColumns.some(isGroupHeading)) -
    Number(usedColumns.some(isPostHeading))
  );
}
