import { isDate, isEmail, isYesOrNo, numberIn } from '../columns/cells.js';
import { isRemarkHeading } from '../columns/choice-heading.js';
import {
  BACKGROUND_HEADING,
  type IdentityKind,
  identityKindOf,
  isAboutSomeoneElse,
  isTimeHeading,
  wordsOf,
} from '../columns/headings.js';
import type { Evidence, Plan } from '../columns/plan.js';
import type { Column } from '../columns/table.js';
import { cellAt, type Row } from '../files/sheet.js';
import { withoutZeroDecimals } from '../names/spelling.js';
import { most } from '../tally.js';

/** A way to name the applicants: one column, or a first and a last name together. */
export interface Identifier {
  kind: IdentityKind;
  label: string;
  columns: Column[];
}

const PREFERRED_KINDS: IdentityKind[] = [
  'id',
  'username',
  'email',
  'name',
  'lastName',
  'firstName',
  'serial',
];

/** The ways that a table offers, best first. One that the user named comes before all. */
export function identifiersOf(evidence: Evidence, plan: Plan): Identifier[] {
  const { applicant, table } = evidence;
  const taken = new Set(plan.columns);
  const free = evidence.columns.filter((column) => !taken.has(column));
  const found = free.flatMap((column) => {
    const kind = kindOf(column, evidence);
    return kind ? [single(column, kind)] : [];
  });
  const identifiers = withFullName(found);
  if (!applicant && identifiers.every(({ kind }) => kind === 'serial' || !table.hasHeader)) {
    const unlabelled = free.find((column) => mayNameApplicants(column, plan, evidence));
    if (unlabelled) identifiers.push(single(unlabelled, 'name'));
  }
  identifiers.sort(
    (left, right) => PREFERRED_KINDS.indexOf(left.kind) - PREFERRED_KINDS.indexOf(right.kind),
  );
  return applicant
    ? [single(applicant, kindOf(applicant, evidence) ?? 'name'), ...identifiers]
    : identifiers;
}

/** Empty where the row does not say. */
export function valueOf({ columns, kind }: Identifier, row: Row): string {
  if (columns.length > 1)
    return columns
      .map(({ index }) => cellAt(row, index))
      .join(' ')
      .trim();
  const cell = cellAt(row, columns[0].index);
  // Microsoft Forms writes "anonymous" for the e-mail of someone who was not signed in.
  if (/^(?:anonymous|anonym|anonyme|n\/a|#n\/a|-)$/i.test(cell)) return '';
  return kind === 'email' || !cell.endsWith('0') ? cell : withoutZeroDecimals(cell);
}

/** The columns that say when a row was sent, the most telling first. */
export function timeColumnsOf(evidence: Evidence, plan: Plan): Column[] {
  const taken = new Set(plan.columns);
  const isStart = ({ heading }: Column): number =>
    Number(/start|created|debut/.test(wordsOf(heading)));
  return evidence.columns
    .filter((column) => !taken.has(column) && isTimeColumn(column))
    .sort((left, right) => isStart(left) - isStart(right));
}

/** In any language, forms put the time among the first columns, and birthdays have no hour. */
function isTimeColumn({ heading, index, values }: Column): boolean {
  const isMoment = (value: string): boolean => isDate(value) && value.includes(':');
  return isTimeHeading(heading) || (index < 3 && most(values, isMoment));
}

function single(column: Column, kind: IdentityKind): Identifier {
  return { kind, label: column.label, columns: [column] };
}

function kindOf(column: Column, evidence: Evidence): IdentityKind | null {
  const { heading, values } = column;
  if (values.length > 0 && values.every(isYesOrNo)) return null;
  if (numbersResponses(column, evidence)) return 'serial';
  const kind = identityKindOf(heading);
  // Older Google Forms head the e-mail address "Username".
  if (most(values, isEmail) && !isAboutSomeoneElse(heading)) return 'email';
  return kind;
}

/** The "ID" of Microsoft Forms and its like is new with each response, even from one person. */
function numbersResponses(column: Column, { table }: Evidence): boolean {
  if (wordsOf(column.heading) !== 'id' || column.index !== 0) return false;
  const others = table.columns.slice(1);
  if (others.length > 1 && isTimeColumn(others[0]) && isTimeColumn(others[1])) return true;
  return (
    others.some(isTimeColumn) &&
    others.some(({ values }) => most(values, isEmail)) &&
    column.values.every((value, at) => numberIn(value) === at + 1)
  );
}

function withFullName(identifiers: Identifier[]): Identifier[] {
  const ofKind = (kind: IdentityKind): Identifier[] =>
    identifiers.filter((identifier) => identifier.kind === kind);
  const names = ofKind('name').filter(({ label }) =>
    /^(?:name|nom|nombre|nome)$/.test(wordsOf(label)),
  );
  // Beside "Surname", a plain "Name" is the first name, and beside "Vorname" the last.
  const first = ofKind('firstName').at(0) ?? names.at(0);
  const last = ofKind('lastName').at(0) ?? names.at(0);
  if (!first || !last || first === last) return identifiers;
  const full: Identifier = {
    kind: 'name',
    label: `${first.label} + ${last.label}`,
    columns: [...first.columns, ...last.columns],
  };
  return [...identifiers.filter((identifier) => identifier !== first && identifier !== last), full];
}

/** A column with a heading that says nothing, before the preferences, mostly without repeats. */
function mayNameApplicants(column: Column, plan: Plan, { table }: Evidence): boolean {
  const { heading, values, index } = column;
  if (isTimeColumn(column) || identityKindOf(heading) !== null || isRemarkHeading(heading))
    return false;
  if (values.length === 0 || most(values, (value) => isYesOrNo(value) || isEmail(value)))
    return false;
  if (plan.layout === 'LONG') return true;
  if (BACKGROUND_HEADING.test(wordsOf(heading)) && wordsOf(heading) !== 'group') return false;
  const leads = plan.columns.every((preference) => preference.index > index);
  return leads && new Set(values).size * 2 >= Math.min(values.length + 1, table.sample.length);
}
