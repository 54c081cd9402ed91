/** On instances too large for brute force: a flow is optimal exactly when no cycle improves it. */
import { expect, test } from 'vitest';
import { audit } from '../../src/core/audit.js';
import type { Instance } from '../../src/core/instance.js';
import type { Objective } from '../../src/core/criteria/criteria.js';
import { solveAmongAll } from '../../src/core/solve.js';
import { isMatching, lead, ranksOf } from './support/brute-force.js';
import { drawObjectives, forSeeded, mediumGeneral, times } from './support/instances.js';

/** The cost of one applicant's outcome. The rank is Infinity for no post. */
type Cost = (applicant: number, post: number, rank: number) => bigint;

const BASE = 1000n;
const WORST_RANK = 12;

/** Each criterion as plain weights, which the solver never uses for profiles. */
function costFor({ criterion, weights, unmatchedWeight, baseline }: Objective): Cost {
  const huge = BASE ** BigInt(WORST_RANK + 1);
  const given = new Map(weights!.map((pair) => [`${pair.applicant} ${pair.post}`, pair.weight]));
  return (applicant, post, rank) => {
    const weight = given.get(`${applicant} ${post}`) ?? (post === -1 ? unmatchedWeight! : 0n);
    const placed = (cost: () => bigint) => (post === -1 ? huge : cost());
    const topFirst = () => -(BASE ** BigInt(WORST_RANK - rank));
    return {
      MAX_CARDINALITY: () => placed(() => 0n),
      MIN_COST: () => placed(() => BigInt(rank)),
      RANK_MAXIMAL: () => (post === -1 ? 0n : topFirst()),
      GREEDY: () => placed(topFirst),
      GENEROUS: () => placed(() => BASE ** BigInt(rank)),
      MAX_WEIGHT: () => -weight,
      MIN_WEIGHT: () => weight,
      FEWEST_MOVES: () =>
        (post === baseline![applicant] ? 0n : BASE * huge) + placed(() => BigInt(rank)),
    }[criterion]();
  };
}

/** Bellman–Ford on the residual graph. Nodes are posts, then groups, then the sink. */
function canBeImproved(instance: Instance, matching: Int32Array, cost: Cost) {
  const { postCount, listStart, listPost, listRank, postGroup, groupCapacity } = instance;
  const sink = postCount + instance.groupCount;
  const nodeOf = (post: number) => (post === -1 ? sink : post);
  const edges: [number, number, bigint][] = [];
  ranksOf(instance, matching).forEach((rank, applicant) => {
    const held = cost(applicant, matching[applicant], rank);
    const from = nodeOf(matching[applicant]);
    edges.push([from, sink, cost(applicant, -1, Infinity) - held]);
    for (let entry = listStart[applicant]; entry < listStart[applicant + 1]; entry++) {
      edges.push([from, listPost[entry], cost(applicant, listPost[entry], listRank[entry]) - held]);
    }
  });
  const addArc = (node: number, parent: number, load: number, capacity: number) => {
    if (load < capacity) edges.push([node, parent, 0n]);
    if (load > 0) edges.push([parent, node, 0n]);
  };
  instance.postCapacity.forEach((capacity, post) => {
    const load = matching.filter((it) => it === post).length;
    addArc(post, postGroup[post] === -1 ? sink : postCount + postGroup[post], load, capacity);
  });
  groupCapacity.forEach((capacity, group) => {
    addArc(
      postCount + group,
      sink,
      matching.filter((it) => postGroup[it] === group).length,
      capacity,
    );
  });

  const distance = times(sink + 1, () => 0n);
  for (let round = 0; round <= sink + 1; round++) {
    const shorter = edges.filter(([from, to, length]) => {
      if (distance[from] + length >= distance[to]) return false;
      distance[to] = distance[from] + length;
      return true;
    });
    if (shorter.length === 0) return false;
  }
  return true;
}

test('no cycle improves the best of all matchings, or the strongest rival', async () => {
  let improvable = 0;
  await forSeeded(120, mediumGeneral, (instance, random) => {
    const objectives = drawObjectives(random, instance);
    for (const objective of objectives) {
      const matching = solveAmongAll(instance, objective);
      expect(isMatching(instance, matching)).toBe(true);
      expect(canBeImproved(instance, matching, costFor(objective)), objective.criterion).toBe(
        false,
      );

      const ranks = ranksOf(instance, matching);
      const { margin, rival } = audit(instance, matching);
      const vote: Cost = (applicant, _, rank) => BigInt(lead([ranks[applicant]], [rank]));
      expect(canBeImproved(instance, rival ?? matching, vote)).toBe(false);
      expect(lead(ranksOf(instance, rival ?? matching), ranks)).toBe(margin);
    }
    const lightest = solveAmongAll(instance, { ...objectives[0], criterion: 'MIN_WEIGHT' });
    if (canBeImproved(instance, lightest, costFor({ ...objectives[0], criterion: 'GENEROUS' })))
      improvable++;
  });
  // The check does tell a poor matching from a good one.
  expect(improvable).toBeGreaterThan(100);
});
