import { quote } from '../../core/errors.js';
import { fold } from '../names/spelling.js';
import { countOf, hasRepeats, most, shareOf } from '../tally.js';
import { isDate, isEmail, isRank, isScaleWord } from './cells.js';
import { planPair } from './long-columns.js';
import { gridOf } from './named-columns.js';
import { numbersAreChoices } from './numbers.js';
import { checkForOddColumn } from './odd-column.js';
import { allows, type Evidence, isListedPost, type Plan } from './plan.js';
import { planOneColumn } from './ranking-column.js';
import { type Column, labelsOf, sampledCells } from './table.js';

/** Without headings, the applicant comes first, if at all, and the preferences follow. */
export function planHeaderless(evidence: Evidence): Plan | null {
  const { options, report } = evidence;
  const content = evidence.columns.filter(
    ({ values }) => !most(values, (value) => isDate(value) || isEmail(value)),
  );
  if (content.length === 0) return null;
  const [first, ...rest] = content;

  const pair = evidence.applicant ? content : rest;
  const owner = evidence.applicant ?? first;
  if (pair.length === 2 && allows(evidence, 'LONG') && looksLong(owner, pair, evidence)) {
    const long = planPair(pair, owner, evidence);
    if (long) {
      report.warn(
        `There is no header, so each row was read as an applicant, a post in ${long.columns[0].label} and its rank.`,
      );
      return long;
    }
  }
  if (options.layout === 'LONG') {
    return pair.length === 1 ? { layout: 'LONG', columns: [pair[0]] } : null;
  }

  const columns = !evidence.applicant && namesApplicants(first, rest, evidence) ? rest : content;
  const values = columns.flatMap((column) => column.values);
  const isGrid =
    options.layout === 'GRID' ||
    (options.layout === undefined &&
      (most(values, isScaleWord) ||
        (most(values, isRank) && !numbersAreChoices(columns, '', evidence))));
  if (isGrid) {
    report.warn(
      'There is no header, so the posts are numbered from 1 in the order of the columns.',
    );
    return gridOf(columns, evidence);
  }
  checkForOddColumn(columns, evidence);
  if (columns !== content) checkForTitle(evidence);
  report.warn(`There is no header, so the choices were read from ${columns[0].label} on.`);
  return columns.length === 1
    ? planOneColumn(columns[0], evidence)
    : { layout: 'CHOICES', columns };
}

function checkForTitle({ table, report }: Evidence): void {
  const [{ cells, number }] = table.sample;
  if (countOf(cells, Boolean) > 1) return;
  report.warn(
    `${quote(cells.join(''))} was read as an applicant. If it is a title, remove it.`,
    number,
  );
}

function looksLong(owner: Column, pair: Column[], evidence: Evidence): boolean {
  const isAnswer = (value: string): boolean => isRank(value) || isScaleWord(value);
  const answerCount = countOf(pair, ({ values }) => most(values, isAnswer));
  if (evidence.options.layout === 'LONG') return true;
  // In the row "1, 2, Ann", Ann is the applicant, unless other rows show that Ann is a post.
  if (answerCount === 1) {
    return (
      most(pair[1].values, isAnswer) || !most(owner.values, isRank) || hasRepeats(pair[1].values)
    );
  }
  if (answerCount === 0 || !hasRepeats(owner.values)) return false;
  // With numbers throughout, repeats in the first column may be a first choice that is in demand.
  return (
    !owner.values.every(isRank) || sampledCells(evidence.table, [owner, ...pair]).some(hasRepeats)
  );
}

/** Names differ from row to row, and are nobody's choice. */
function namesApplicants(first: Column, rest: Column[], evidence: Evidence): boolean {
  if (rest.length === 0) return false;
  const { table, report } = evidence;
  const others = rest.flatMap(({ values }) => values);
  const [firstIsNumeric, restAreNumeric] = [first.values.every(isRank), most(others, isRank)];
  if (firstIsNumeric !== restAreNumeric) return true;

  const chosen = new Set(others.map(fold));
  const postShare = shareOf(
    first.values,
    (value) => chosen.has(fold(value)) || isListedPost(evidence, value),
  );
  const distinctCount = new Set(first.values).size;
  const distinct = distinctCount === table.sample.length;
  if (postShare === 0) {
    const hasEmails = evidence.columns.some(({ values }) => most(values, isEmail));
    // With few repeats the column holds names, some listed twice. With many it holds first choices.
    return distinctCount * 2 > first.values.length && (!hasEmails || hasRepeats(others));
  }
  if (!distinct || !firstIsNumeric) return distinct && postShare <= 0.25;

  // If a row repeats its first cell, that cell is an applicant's number: no list has a post twice.
  const listsItself = (cells: string[]): boolean => cells.slice(1).includes(cells[0]);
  if (postShare <= 0.5 || sampledCells(table, [first, ...rest]).some(listsItself)) return true;
  throw report.question(
    'applicantColumn',
    `There is no header, and the numbers in ${first.label} could be applicants or first choices. ` +
      `Set \`applicantColumn\` to "${first.label}", or list the choices in \`preferenceColumns\`.`,
    labelsOf([first]),
  );
}
