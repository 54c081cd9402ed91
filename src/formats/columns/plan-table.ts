import { quoteAll } from '../report.js';
import { bestOf, most } from '../tally.js';
import {
  checkChoiceSet,
  columnsOf,
  findChoiceSets,
  findNumberedSets,
  type ChoiceSet,
} from './choice-sets.js';
import { findFormGrids, findLoneFormGrid, holdsAcceptable, holdsRanks } from './form-grid.js';
import { planHeaderless } from './headerless.js';
import { findLongColumns } from './long-columns.js';
import { findNamedColumns, planNamedColumns } from './named-columns.js';
import { checkLetteredGrid } from './numbers.js';
import { findPlainGrid, isTableOfPosts } from './plain-grid.js';
import {
  allows,
  type ChoicesPlan,
  type Evidence,
  type GridPlan,
  isListedPost,
  type Plan,
} from './plan.js';
import {
  asksForRanking,
  checkRanking,
  findRankingColumns,
  findUnnumberedChoices,
} from './ranking-column.js';
import { labelsOf } from './table.js';

const MAX_SETS_LISTED = 10;

/** Works out where a table keeps its preferences, from the surest signs to the weakest. */
export function planTable(evidence: Evidence): Plan | null {
  const { table, options, report } = evidence;
  if (options.preferenceColumns) {
    const columns = findNamedColumns(options.preferenceColumns, 'preferenceColumns', table, report);
    return planNamedColumns(columns, evidence);
  }
  if (!table.hasHeader) return planHeaderless(evidence);

  const mayBeChoices = allows(evidence, 'CHOICES');
  const choiceSets = mayBeChoices ? findChoiceSets(evidence) : [];
  const rankings = mayBeChoices ? findRankingColumns(evidence) : [];
  const askedRankings = choiceSets.length === 0 ? rankings.filter(asksForRanking) : [];
  const taken = new Set(choiceSets.flatMap(columnsOf));
  const free = evidence.columns.filter((column) => !taken.has(column));
  const grids = allows(evidence, 'GRID') ? findFormGrids(free, evidence) : [];
  // A grid of words beside a ranking is some other question, unless `acceptable` has its words.
  const rankGrids = grids.filter((grid) =>
    options.acceptable ? holdsAcceptable(grid.columns, evidence) : holdsRanks(grid),
  );

  return (
    chooseAmong(choiceSets, [...rankGrids, ...askedRankings], evidence) ??
    (mayBeChoices ? chooseAmong(findNumberedSets(evidence), [], evidence) : null) ??
    chooseAmong([], grids, evidence) ??
    (allows(evidence, 'LONG') ? findLongColumns(evidence) : null) ??
    (allows(evidence, 'GRID') ? (findLoneFormGrid(evidence) ?? findPlainGrid(evidence)) : null) ??
    (mayBeChoices && !isTableOfPosts(evidence)
      ? (chooseAmong([], rankings, evidence) ??
        chooseAmong([], findUnnumberedChoices(evidence), evidence))
      : null)
  );
}

function chooseAmong(
  sets: ChoiceSet[],
  others: (ChoicesPlan | GridPlan)[],
  evidence: Evidence,
): Plan | null {
  const choices = sets.map((set): ChoicesPlan => ({
    layout: 'CHOICES',
    columns: columnsOf(set),
  }));
  const plans = [...choices, ...others];
  if (plans.length === 0) return null;
  const plan = chooseOne(plans, evidence);
  const set = sets.at(plans.indexOf(plan));
  if (set) checkChoiceSet(set, evidence);
  else if (plan.layout === 'CHOICES') checkRanking(plan, evidence);
  else checkLetteredGrid(plan, evidence);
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
    .slice(0, MAX_SETS_LISTED)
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
