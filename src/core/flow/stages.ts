/** Each criterion as a series of stages on a face. */
import { weightCost } from '../exact-cost.js';
import { type Matching, NONE } from '../instance.js';
import type { Objective } from '../objective.js';
import { type RankCriterion, rankScale } from '../rank-scale.js';
import type { Face } from './face.js';
import { postOfOption, rankOfOption, toMatching } from './flow.js';
import { minimiseExactly } from './min-exact-cost.js';

/** The best matching of a face, which is used up. */
export function bestOf(face: Face, objective: Objective): Matching {
  switch (objective.criterion) {
    case 'MAX_WEIGHT':
    case 'MIN_WEIGHT':
      takeLightest(face, objective);
      break;
    case 'FEWEST_MOVES':
      keepFewestMoves(face, objective);
      takeLeastCost(face);
      break;
    case 'MIN_COST':
      takeLeastCost(face);
      break;
    default:
      keepBestProfile(face, objective.criterion);
  }
  return face.matching;
}

function takeLightest({ instance, flow, matching }: Face, objective: Objective): void {
  const costOf = weightCost(instance, objective);
  const costs = Array.from(flow.optionMember, (member, option) =>
    costOf(
      flow.applicant[member],
      postOfOption(instance, flow, option),
      rankOfOption(instance, flow, option),
    ),
  );
  minimiseExactly(flow, costs);
  toMatching(instance, flow, matching);
}

function keepFewestMoves(face: Face, { baseline }: Objective): void {
  const { listPost } = face.instance;
  face.keepCheapest(
    face.costsByEntry((applicant, entry) =>
      (entry === NONE ? NONE : listPost[entry]) === baseline?.[applicant] ? 0 : 1,
    ),
  );
}

/** One stage: a cycle passes each node once, so no saving in ranks can pay for one more unmatched. */
function takeLeastCost(face: Face): void {
  const cost = new Float64Array(worstRankOf(face) + 1).map((_, rank) => rank);
  cost[0] = cost.length * face.flow.parent.length;
  face.moveToCheapest(face.costsByRank(cost));
}

/** A stage for each level of the criterion's scale that any option still has. */
function keepBestProfile(face: Face, criterion: RankCriterion): void {
  const worstRank = worstRankOf(face);
  const { level, amount } = rankScale(criterion, worstRank);
  if (criterion === 'GENEROUS') dropLowRanks(face, worstRank);
  for (let levelsDone = 0; ;) {
    // Levels that only cost, and that nobody is at, go in one stage: it just drops their options.
    const { offered, held } = ranksInUse(face, worstRank);
    let firstLevel = Infinity;
    let firstContested = Infinity;
    offered.forEach((isOffered, rank) => {
      if (!isOffered || amount[rank] === 0 || level[rank] < levelsDone) return;
      firstLevel = Math.min(firstLevel, level[rank]);
      if (amount[rank] < 0 || held[rank]) firstContested = Math.min(firstContested, level[rank]);
    });
    if (firstLevel === Infinity) return;
    levelsDone = Math.max(firstLevel + 1, firstContested);
    const cost = Float64Array.from(amount, (units, rank) =>
      level[rank] >= firstLevel && level[rank] < levelsDone ? units : 0,
    );
    face.keepCheapest(face.costsByRank(cost));
  }
}

/** Spares GENEROUS a stage for each rank that nobody needs, by halving the lists while all fit. */
function dropLowRanks(face: Face, worstRank: number): void {
  const cost = new Float64Array(worstRank + 1);
  cost[0] = 1;
  face.keepCheapest(face.costsByRank(cost));
  cost[0] = 0;
  for (let cutoff = worstRank >> 1; cutoff > 2; cutoff >>= 1) {
    if (!face.tryToKeepFree(face.costsByRank(cost.fill(1, cutoff + 1)))) return;
  }
}

function worstRankOf({ instance, flow }: Face): number {
  let worst = 0;
  for (let option = 0; option < flow.optionEntry.length; option++) {
    worst = Math.max(worst, rankOfOption(instance, flow, option));
  }
  return worst;
}

/** By rank: 1 when some option has it, and 1 when some member holds it. */
function ranksInUse(
  { instance, flow }: Face,
  worstRank: number,
): { offered: Uint8Array; held: Uint8Array } {
  const offered = new Uint8Array(worstRank + 1);
  const held = new Uint8Array(worstRank + 1);
  for (let option = 0; option < flow.optionEntry.length; option++) {
    offered[rankOfOption(instance, flow, option)] = 1;
  }
  for (let member = 0; member < flow.choice.length; member++) {
    held[rankOfOption(instance, flow, flow.choice[member])] = 1;
  }
  return { offered, held };
}
