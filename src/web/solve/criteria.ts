import type { Criterion } from '../generated/graphql.js';

interface Wording {
  title: string;
  /** Its name in the literature. */
  term: string;
  sentence: string;
}

export const CRITERIA: Record<Criterion, Wording> = {
  MIN_COST: {
    title: 'Best on average',
    term: 'Minimum cost',
    sentence: 'Places as many as it can, as high on their lists as possible overall.',
  },
  GENEROUS: {
    title: 'Kindest to the unlucky',
    term: 'Generous',
    sentence: 'Places as many as it can, with the fewest far down their lists.',
  },
  GREEDY: {
    title: 'Places, then top choices',
    term: 'Greedy',
    sentence: 'Places as many as it can, then favours first choices, then second.',
  },
  RANK_MAXIMAL: {
    title: 'Top choices above all',
    term: 'Rank-maximal',
    sentence: 'Favours first choices, then second, even if more go without a place.',
  },
  MAX_CARDINALITY: {
    title: 'Most placed',
    term: 'Maximum cardinality',
    sentence: 'Places as many as it can, and asks for nothing more.',
  },
  FEWEST_MOVES: {
    title: 'Fewest moves',
    term: 'Fewest moves',
    sentence: 'Leaves as many as it can where an earlier allocation put them.',
  },
  MAX_WEIGHT: {
    title: 'Greatest weight',
    term: 'Maximum weight',
    sentence: 'Has the largest total of the weights given.',
  },
  MIN_WEIGHT: {
    title: 'Least weight',
    term: 'Minimum weight',
    sentence: 'Has the smallest total of the weights given.',
  },
};

/** The criteria that need nothing but the lists. The first is the one that we suggest. */
export const RANK_CRITERIA: Criterion[] = [
  'MIN_COST',
  'GENEROUS',
  'GREEDY',
  'RANK_MAXIMAL',
  'MAX_CARDINALITY',
];
