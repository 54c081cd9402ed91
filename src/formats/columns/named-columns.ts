import { quote } from '../../core/errors.js';
import { columnName } from '../files/sheet.js';
import { NameIndex } from '../names/name-index.js';
import { suggest } from '../names/suggest.js';
import type { Report } from '../report.js';
import { hasRepeats, most } from '../tally.js';
import { isRank, isScaleWord } from './cells.js';
import { parseNumberedHeading } from './choice-heading.js';
import { findFormGrids } from './form-grid.js';
import { splitGridHeading } from './grid-heading.js';
import { POST_HEADING, wordsOf } from './headings.js';
import { isRankHeading } from './long-columns.js';
import { numbersAreChoices } from './numbers.js';
import { allows, type Evidence, type GridPlan, isListedPost, type Plan } from './plan.js';
import { planOneColumn } from './ranking-column.js';
import { type Column, labelsOf, type Table } from './table.js';

/** The columns that the names stand for: by header, by letter, or by a grid's item or question. */
export function findNamedColumns(
  names: string[],
  option: 'applicantColumn' | 'preferenceColumns',
  table: Table,
  report: Report,
): Column[] {
  const { columns } = table;
  const gridParts = columns.map(({ heading }) => splitGridHeading(heading).at(0));
  const indexes = [
    labelsOf(columns),
    columns.map(({ alias }) => alias),
    columns.map(({ index }) => columnName(index)),
    gridParts.map((parts) => parts?.item ?? ''),
  ].map((texts) => new NameIndex(texts));

  const found = names.flatMap((name) => {
    const matches =
      indexes.map((index) => index.find(name)).find((positions) => positions.length > 0) ??
      [...columns.keys()].filter((at) =>
        [columns[at].heading, gridParts[at]?.question].includes(name.trim()),
      );
    const labels = labelsOf(table.usedColumns);
    if (matches.length === 0 || name.trim() === '') {
      const message = `\`${option}\` names ${quote(name)}, but there is no such column.`;
      throw report.question(option, message + suggest(name, labels), labels);
    }
    return matches.map((position) => columns[position]);
  });
  const distinct = [...new Set(found)];
  if (option === 'applicantColumn' && distinct.length > 1) {
    const message = `Several columns are headed ${quote(names[0])}. Choose one in \`${option}\`.`;
    throw report.question(option, message, labelsOf(distinct));
  }
  return distinct;
}

/** How to read the columns that `preferenceColumns` names. */
export function planNamedColumns(columns: Column[], evidence: Evidence): Plan {
  const { options, report, applicant } = evidence;
  if (applicant && columns.includes(applicant)) {
    const message = `${quote(applicant.label)} cannot be both \`applicantColumn\` and in \`preferenceColumns\`.`;
    throw report.question('preferenceColumns', message, labelsOf(evidence.columns));
  }
  if (options.layout === 'LONG') {
    if (columns.length === 2) return { layout: 'LONG', columns: postThenRank(columns) };
    if (columns.length === 1) return { layout: 'LONG', columns: [columns[0]] };
    const message = 'For LONG, `preferenceColumns` names the post column, then the rank column.';
    throw report.question('preferenceColumns', message, labelsOf(evidence.columns));
  }
  if (allows(evidence, 'LONG') && isPostAndRank(columns, evidence)) {
    return { layout: 'LONG', columns: postThenRank(columns) };
  }
  if (isGrid(columns, evidence)) return gridOf(columns, evidence);
  return columns.length === 1
    ? planOneColumn(columns[0], evidence)
    : { layout: 'CHOICES', columns };
}

function isPostAndRank(columns: Column[], evidence: Evidence): boolean {
  if (columns.length !== 2) return false;
  if (columns.every(({ heading }) => parseNumberedHeading(heading) !== null)) return false;
  const [post, rank] = postThenRank(columns);
  const isAnswer = (value: string): boolean => isRank(value) || isScaleWord(value);
  const answers = ({ values }: Column): boolean => most(values, isAnswer);
  if (answers(rank) && post.values.length > 0 && !answers(post)) return true;
  return (
    isRankHeading(rank) &&
    POST_HEADING.test(wordsOf(post.heading)) &&
    (answers(rank) || evidence.options.acceptable !== undefined)
  );
}

function postThenRank([first, second]: Column[]): [Column, Column] {
  const swapped = isRankHeading(first) && POST_HEADING.test(wordsOf(second.heading));
  return swapped ? [second, first] : [first, second];
}

function isGrid(columns: Column[], evidence: Evidence): boolean {
  const { options } = evidence;
  if (options.layout) return options.layout === 'GRID';
  const values = columns.flatMap((column) => column.values);
  const numbered = columns.map(({ heading }) => parseNumberedHeading(heading));
  const positions = numbered.map((heading) => heading?.position);
  if (numbered.every((heading) => heading?.certain) && !hasRepeats(positions)) return false;
  if (options.acceptable || most(values, isScaleWord)) return true;
  if (!most(values, isRank)) return false;
  if (most(columns, ({ heading }) => isListedPost(evidence, heading) && !isRank(heading)))
    return true;
  if (
    most(values, (value) => isListedPost(evidence, value)) &&
    !columns.some(({ heading }) => isListedPost(evidence, heading))
  ) {
    return false;
  }
  const stems = new Set(numbered.map((heading) => heading?.stem));
  const [stem] = stems;
  if (!evidence.table.hasHeader) return !numbersAreChoices(columns, '', evidence);
  const isNumbered =
    stems.size === 1 && stem !== undefined && positions.some((position) => position === 1);
  return !(isNumbered && numbersAreChoices(columns, stem, evidence));
}

/** The posts are the headings, less any question that they repeat. */
export function gridOf(columns: Column[], evidence: Evidence): GridPlan {
  const grids = findFormGrids(evidence.columns, evidence);
  const itemByColumn = new Map(
    grids.flatMap((grid) => grid.columns.map((column, at) => [column, grid.posts[at]])),
  );
  return {
    layout: 'GRID',
    columns,
    posts: columns.map(
      (column, at) => itemByColumn.get(column) ?? (column.heading || String(at + 1)),
    ),
    question: grids.find((grid) => grid.columns.includes(columns[0]))?.question ?? '',
  };
}
