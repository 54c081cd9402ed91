import { expect, test } from 'vitest';
import { isBetter } from '../../src/core/criteria/is-better.js';
import * as standard from '../../src/core/criteria/stage.js';
import { wholeFlow } from '../../src/core/flow/build.js';
import { flowEngine } from '../../src/core/flow/engine.js';
import { Face } from '../../src/core/flow/face.js';
import { bestOf } from '../../src/core/flow/stages.js';
import { type Instance, rankOf } from '../../src/core/instance.js';
import { engineFor } from '../../src/core/popular.js';
import type { Random } from '../../src/core/random.js';
import { BruteForce } from './support/brute-force.js';
import { forSeeded, smallGeneral, smallSimple, smallSpread, times } from './support/instances.js';

/** Costs take few values, so that later stages have ties to break. */
function drawStage(random: Random): standard.Stage {
  const table = times(31, () => random(3) - 1);
  const costOf = (applicant: number, post: number) => table[(7 * applicant + post + 1) % 31];
  const stages: standard.Stage[] = [
    standard.FEWEST_UNMATCHED,
    standard.FEWEST_UNMATCHED,
    standard.LEAST_RANK_SUM,
    standard.MOST_AT_BEST_RANKS,
    standard.FEWEST_AT_WORST_RANKS,
    { kind: 'rank', cost: (rank) => 5 * table[rank % 31] },
    { kind: 'rank', cost: (rank) => table[rank % 31], level: (rank) => rank >> 1 },
    { kind: 'pair', cost: costOf },
    {
      kind: 'exact',
      cost: (a, p) => BigInt(costOf(a, p)) * 10n ** 30n + BigInt(costOf(p + 1, a) >> 1),
    },
  ];
  return stages[random(stages.length)];
}

/** The total of each stage and level, in order. */
function totals(instance: Instance, stages: standard.Stage[], matching: ArrayLike<number>) {
  const worstRank = Math.max(0, ...instance.listRank);
  return stages.flatMap((stage) => {
    const byLevel = times(worstRank + 1, () => 0n);
    Array.from(matching).forEach((post, applicant) => {
      const rank = rankOf(instance, applicant, post);
      if (stage.kind !== 'rank') byLevel[0] += BigInt(stage.cost(applicant, post));
      else byLevel[stage.level?.(rank, worstRank) ?? 0] += BigInt(stage.cost(rank));
    });
    return byLevel;
  });
}

function isLess(left: bigint[], right: bigint[]) {
  const at = left.findIndex((total, index) => total !== right[index]);
  return at >= 0 && left[at] < right[at];
}

test.each([
  ['simple', smallSimple],
  ['spread', smallSpread],
  ['general', smallGeneral],
])('any list of stages gets its optimum from each engine, on %s instances', async (_, draw) => {
  await forSeeded(700, draw, (instance, random) => {
    const stages = times(1 + random(3), () => drawStage(random));
    const score = (matching: ArrayLike<number>) => totals(instance, stages, matching);
    const least = (matchings: ArrayLike<number>[]) =>
      matchings.map(score).reduce((best, next) => (isLess(next, best) ? next : best));
    const bruteForce = new BruteForce(instance);
    const [all, popular] = [bruteForce.all, bruteForce.popular()];

    expect(score(bestOf(new Face(instance, wholeFlow(instance)), stages))).toEqual(least(all));
    for (const engine of [engineFor(instance), flowEngine]) {
      const best = engine.solve(instance, stages);
      expect(best && score(best)).toEqual(popular.length > 0 ? least(popular) : null);
    }
    const [one, other] = times(2, () => Int32Array.from(all[random(all.length)]));
    expect(isBetter(instance, stages, one, other)).toBe(isLess(score(one), score(other)));
  });
});
