import { quoteAll } from '../report.js';
import { bestOf, most } from '../tally.js';
import { checkSeries, columnsOf, findChoiceSeries } from './choice-series.js';
import {
  findFormGrids,
  findPlainGrid,
  holdsAcceptable,
  holdsRanks,
  likeliestGrids,
} from './grid-columns.js';
import { planHeaderless } from './headerless.js';
import { findLongColumns } from './long-columns.js';
import { findNamedColumns, planNamedColumns } from './named-columns.js';
import { allows, type ChoicesPlan, type Evidence, isListedPost, type Plan } from './plan.js';
import {
  asksForRanking,
  checkRanking,
  findRankingColumns,
  findSingleChoices,
} from './ranking-column.js';
import { labelsOf } from './table.js';

/** Works out where a table keeps its preferences, from the surest signs to the weakest. */
export function planTable(evidence: Evidence): Plan | null {
  const { table, options, report } = evidence;
  if (options.preferenceColumns?.length) {
    const columns = findNamedColumns(options.preferenceColumns, 'preferenceColumns', table, report);
    return planNamedColumns(columns, evidence);
  }
  if (!table.hasHeader) return planHeaderless(evidence);

  const rankings = allows(evidence, 'CHOICES') ? findRankingColumns(evidence) : [];
  return (
    planQuestions(evidence, rankings.filter(asksForRanking)) ??
    (allows(evidence, 'LONG') ? findLongColumns(evidence) : null) ??
    planOneOf(rankings.filter(asksForRanking), evidence) ??
    (allows(evidence, 'GRID') ? findPlainGrid(evidence) : null) ??
    planOneOf(rankings, evidence) ??
    (allows(evidence, 'CHOICES') ? planOneOf(findSingleChoices(evidence), evidence) : null)
  );
}

/** A series of choices or a form's grid, whose headings say what they are. */
function planQuestions(evidence: Evidence, rankings: ChoicesPlan[]): Plan | null {
  const allSeries = allows(evidence, 'CHOICES') ? findChoiceSeries(evidence) : [];
  const choices = allSeries.map((series): ChoicesPlan => ({
    layout: 'CHOICES',
    columns: columnsOf(series),
  }));
  const taken = new Set(choices.flatMap(({ columns }) => columns));
  const free = evidence.columns.filter((column) => !taken.has(column));
  const grids = allows(evidence, 'GRID')
    ? likeliestGrids(findFormGrids(free, evidence), evidence)
    : [];
  // A grid of words beside a ranking is some other question, unless `acceptable` has its words.
  const rivals = grids.filter(
    (grid) =>
      choices.length + rankings.length === 0 ||
      holdsRanks(grid) ||
      holdsAcceptable(grid.columns, evidence),
  );
  if (choices.length + rivals.length === 0) return null;

  const plan = chooseOne(
    [...choices, ...rivals, ...(choices.length === 0 ? rankings : [])],
    evidence,
  );
  const series = allSeries[choices.findIndex((candidate) => candidate === plan)];
  if (series) checkSeries(series, evidence);
  return plan;
}

function planOneOf(plans: ChoicesPlan[], evidence: Evidence): ChoicesPlan | null {
  if (plans.length === 0) return null;
  const plan = chooseOne(plans, evidence);
  checkRanking(plan, evidence);
  return plan;
}

/** The only plan, the only one with answers, or the only one about the posts of the posts file. */
function chooseOne<T extends Plan>(plans: T[], evidence: Evidence): T {
  const answered = bestOf(plans, ({ columns }) =>
    Number(columns.some(({ values }) => values.length > 0)),
  );
  const listed = bestOf(answered, (plan) =>
    Number(most(postsIn(plan), (post) => isListedPost(evidence, post))),
  );
  if (listed.length === 1) return listed[0];
  const sets = listed
    .slice(0, 10)
    .map(({ columns }, index) => `(${index + 1}) ${quoteAll(labelsOf(columns))}`);
  throw evidence.report.question(
    'preferenceColumns',
    `There are ${listed.length} sets of columns that could hold the preferences: ${sets.join('; ')}. ` +
      'Name the columns to read in `preferenceColumns`.',
    listed.flatMap(({ columns }) => labelsOf(columns)),
  );
}

function postsIn(plan: Plan): string[] {
  if (plan.layout === 'GRID') return plan.posts;
  const values = plan.columns.flatMap((column) => column.values);
  const separator = plan.layout === 'CHOICES' ? plan.separator : undefined;
  return separator ? values.flatMap((value) => value.split(separator).filter(Boolean)) : values;
}
