import { InputError } from '../core/errors.js';
import { Respondents } from './applicants/respondents.js';
import { Ballots, type Preferences } from './ballots.js';
import { isTableOfPosts } from './columns/plain-grid.js';
import { findHeader, type Header, withoutHeader } from './columns/header.js';
import { findNamedColumns } from './columns/named-columns.js';
import { planTable } from './columns/plan-table.js';
import type { Evidence, Plan } from './columns/plan.js';
import { type Column, labelsOf, Table } from './columns/table.js';
import { type Row, sampleOf, type Sheet } from './files/sheet.js';
import { LongReader } from './layouts/long.js';
import { choicesReader, gridReader, type RowReader } from './layouts/wide.js';
import type { NameIndex } from './names/name-index.js';
import type { ReadOptions } from './options.js';
import { quoteAll, Report } from './report.js';

export type Context = Pick<Evidence, 'options' | 'posts' | 'report'>;

/** Reads preferences in the CHOICES, GRID or LONG layout. */
export async function readTable(sheet: Sheet, context: Context): Promise<Preferences> {
  const sample = await sampleOf(sheet);
  if (sample.length === 0) throw context.report.refusal('The sheet is empty.');
  const { evidence, plan } = examine(sheet, sample, context);
  if (!plan) throw nothingFound(evidence);

  if (evidence.table.headerIsAssumed && plan.layout !== 'GRID') {
    context.report.warn(
      `${quoteAll(labelsOf(plan.columns))} were taken for headers, not for an answer.`,
    );
  }

  const ballots = new Ballots();
  const read = {
    layout: plan.layout,
    ballots,
    columns: labelsOf(evidence.table.usedColumns),
    preferenceColumns: labelsOf(plan.columns),
  };
  if (plan.layout === 'LONG') {
    const reader = new LongReader(plan, ballots, evidence);
    await readRows(reader, plan, reader.identifier.columns, evidence);
    return { ...read, applicants: reader.applicants, applicantColumn: reader.identifier.label };
  }

  const respondents = new Respondents(evidence, plan);
  const cells =
    plan.layout === 'GRID'
      ? gridReader(plan, ballots, evidence)
      : choicesReader(plan, ballots, evidence);
  const reader: RowReader = {
    ...cells,
    read(row) {
      cells.read(row);
      respondents.add(row);
    },
  };
  await readRows(reader, plan, respondents.columns, evidence);
  const { applicants, column } = respondents.name(ballots);
  return { ...read, applicants, applicantColumn: column };
}

/** How much a sheet looks like preferences, from 0 up. */
export function fitOfPreferences(
  sheet: Sheet,
  sample: Row[],
  options: ReadOptions,
  posts: NameIndex | null,
): number {
  try {
    const { evidence, plan } = examine(sheet, sample, {
      options,
      posts,
      report: new Report('preferences'),
    });
    const answered = plan?.columns.some(({ values }) => values.length > 0);
    if (!plan || !answered || isTableOfPosts(evidence)) return 0;
    return evidence.table.hasHeader && (plan.columns.length > 1 || 'separator' in plan) ? 2 : 1;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Without named columns, an error means that there are preferences, but also a doubt.
    return options.preferenceColumns || options.applicantColumn ? 0 : 2;
  }
}

function examine(
  sheet: Sheet,
  sample: Row[],
  context: Context,
): { evidence: Evidence; plan: Plan | null } {
  const { options, posts, report } = context;
  const attempt = (header: Header): { evidence: Evidence; plan: Plan | null } => {
    const table = new Table(sheet, sample, header);
    const applicant =
      options.applicantColumn === undefined
        ? undefined
        : findNamedColumns([options.applicantColumn], 'applicantColumn', table, report)[0];
    const columns = table.usedColumns.filter((column) => column !== applicant);
    const evidence = { ...context, table, applicant, columns };
    return { evidence, plan: planTable(evidence) };
  };

  const named = [options.applicantColumn ?? [], options.preferenceColumns ?? []].flat();
  const header = findHeader(sample, { named, isPost: (text) => posts?.has(text) ?? false });
  const result = attempt(header);
  const insists = options.layout === 'CHOICES' || options.layout === 'LONG';
  return !result.plan && header.assumed && insists ? attempt(withoutHeader(sample)) : result;
}

async function readRows(
  reader: RowReader,
  plan: Plan,
  identifying: Column[],
  evidence: Evidence,
): Promise<void> {
  const { table, options, report } = evidence;
  const used = new Set([...plan.columns, ...identifying]);
  const ignored = table.usedColumns.filter(
    (column) => !used.has(column) && column.values.length > 0,
  );
  if (ignored.length > 0 && !options.preferenceColumns) {
    report.warn(
      `Not read: ${quoteAll(labelsOf(ignored))}. If preferences are there, name their columns in \`preferenceColumns\`.`,
    );
  }

  await table.forEachRow(plan.columns, report, (row) => reader.read(row));
  reader.finish?.();
}

function nothingFound(evidence: Evidence): InputError {
  const { table, options, report } = evidence;
  const labels = labelsOf(table.usedColumns);
  const wanted = options.layout ? `the preferences of a ${options.layout} table` : 'preferences';
  const hint = isTableOfPosts(evidence)
    ? 'The rows seem to be posts, not applicants; if they are applicants, say so with `applicantColumn`.'
    : 'If the table has no header, set `layout`.';
  return report.question(
    'preferenceColumns',
    `None of the columns ${quoteAll(labels)} seems to hold ${wanted}. Name those that do in \`preferenceColumns\`. ${hint}`,
    labels,
  );
}
