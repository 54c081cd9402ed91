import { type Instance, NONE } from '../../../src/core/instance.js';
import { CRITERIA, NO_BASELINE, type Objective } from '../../../src/core/criteria/criteria.js';
import { type Random, randomPermutation, seededRandom } from '../../../src/core/random.js';

export interface Sketch {
  /** By applicant: posts best first, with ties in brackets. */
  lists: (number | number[])[][];
  capacities?: number[];
  postGroups?: number[];
  groupCapacities?: number[];
}

export function instanceOf({
  lists,
  capacities,
  postGroups,
  groupCapacities = [],
}: Sketch): Instance {
  const listStart = [0];
  const listPost = [];
  const listRank = [];
  for (const list of lists) {
    for (const [index, tier] of list.entries()) {
      for (const post of [tier].flat()) {
        listPost.push(post);
        listRank.push(index + 1);
      }
    }
    listStart.push(listPost.length);
  }
  const postCount =
    capacities?.length ?? listPost.reduce((most, post) => Math.max(most, post + 1), 0);
  return {
    applicantCount: lists.length,
    postCount,
    groupCount: groupCapacities.length,
    listStart: Int32Array.from(listStart),
    listPost: Int32Array.from(listPost),
    listRank: Int32Array.from(listRank),
    postCapacity: Int32Array.from(capacities ?? new Array(postCount).fill(1)),
    postGroup: Int32Array.from(postGroups ?? new Array(postCount).fill(NONE)),
    groupCapacity: Int32Array.from(groupCapacities),
  };
}

export function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

/** Low posts tend to come first, as real demand is skewed; that makes for contested instances. */
function drawList(random: Random, postCount: number, length: number, skew: number) {
  const keys = times(postCount, (post) => random(100) + skew * post);
  const posts = [...randomPermutation(postCount, random)].sort((a, b) => keys[a] - keys[b]);
  return posts.slice(0, length);
}

function tie(random: Random, list: number[], percent: number) {
  const tiers: number[][] = [];
  for (const post of list) {
    if (tiers.length > 0 && random(100) < percent) tiers.at(-1)!.push(post);
    else tiers.push([post]);
  }
  return tiers;
}

/** Strict lists and single seats, with closed posts, empty lists and groups that cannot bind. */
export function smallSimple(random: Random): Sketch {
  const postCount = 1 + random(7);
  const skew = random(3) * 15;
  return {
    lists: times(random(7), () =>
      drawList(random, postCount, random(10) === 0 ? 0 : 1 + random(4), skew),
    ),
    capacities: times(postCount, () => (random(10) === 0 ? 0 : 1)),
    postGroups: times(postCount, () => (random(6) === 0 ? random(3) : NONE)),
    groupCapacities: [0, NONE, postCount],
  };
}

/** The same, with closed posts between the choices, which spread the ranks over many values. */
export function smallSpread(random: Random): Sketch {
  const { lists, capacities = [] } = smallSimple(random);
  const closedPost = () => capacities.push(0) - 1;
  return {
    lists: lists.map((list) =>
      list.flatMap((post) => [...times(13 * random(3), closedPost), post]),
    ),
    capacities,
  };
}

/** Mixes ties, capacities, groups, closed posts and empty lists. */
export function smallGeneral(random: Random): Sketch {
  const postCount = 1 + random(6);
  const groupCount = random(3);
  const skew = random(3) * 30;
  const ties = random(3) * 25;
  const length = () => (random(12) === 0 ? 0 : 1 + random(4));
  return {
    lists: times(random(7), () => tie(random, drawList(random, postCount, length(), skew), ties)),
    capacities: times(postCount, () => [0, 1, 1, 1, 1, 1, 2, 2, 3, 1000][random(10)]),
    postGroups: times(postCount, () => random(groupCount + 1) - 1),
    groupCapacities: times(groupCount, () => [NONE, 0, 1, 1, 2, 2, 3, 4][random(8)]),
  };
}

/** Nearly everyone wants the same, so that often no matching is popular. */
export function smallContested(random: Random): Sketch {
  const postCount = 3 + random(3);
  const groupCount = random(3);
  const skew = 20 + random(3) * 30;
  return {
    lists: times(4 + random(3), () =>
      tie(random, drawList(random, postCount, 3 + random(3), skew), 10),
    ),
    capacities: times(postCount, () => [0, 1, 1, 1, 1, 1, 1, 2][random(8)]),
    postGroups: times(postCount, () => random(groupCount + 1) - 1),
    groupCapacities: times(groupCount, () => 1 + random(3)),
  };
}

export function largeSimple(
  random: Random,
  applicants: number,
  posts: number,
  length: number,
): Sketch {
  const list = () => {
    const chosen = new Set<number>();
    while (chosen.size < length) chosen.add(random(posts));
    return [...chosen];
  };
  return { lists: times(applicants, list), capacities: times(posts, () => 1) };
}

/** One objective for each criterion. Weights range from tiny to far beyond floating point. */
export function drawObjectives(random: Random, instance: Instance): Objective[] {
  const { applicantCount, listStart, listPost, postCount } = instance;
  const weight = [
    () => BigInt(random(7) - 3),
    () => BigInt(random(2_000_000) - 1_000_000),
    () => 10n ** 40n + BigInt(random(5)),
    () => BigInt(random(5) - 2) * 7n ** BigInt(random(60)) + BigInt(random(3)),
  ][random(4)];
  const pairs = times(applicantCount, (applicant) =>
    [...listPost.subarray(listStart[applicant], listStart[applicant + 1]), NONE]
      .filter(() => random(5) > 0)
      .map((post) => ({ applicant, post, weight: weight() })),
  ).flat();
  const baseline = Int32Array.from(
    times(applicantCount, () => random(postCount + 2) + NO_BASELINE),
  );
  const shared = { weights: pairs, unmatchedWeight: weight(), baseline, seed: random(3) };
  return CRITERIA.map((criterion) => ({ criterion, ...shared }));
}

/** Runs a check on seeded instances, and names the one that fails. */
export async function forSeeded(
  count: number,
  draw: (random: Random) => Sketch,
  check: (instance: Instance, random: Random, sketch: Sketch) => void | Promise<void>,
) {
  for (let seed = 1; seed <= count; seed++) {
    const random = seededRandom(seed);
    const sketch = draw(random);
    try {
      await check(instanceOf(sketch), random, sketch);
    } catch (error) {
      (error as Error).message += `\nSeed ${seed}: ${JSON.stringify(sketch).slice(0, 2000)}`;
      throw error;
    }
  }
}

/** Too large for brute force: about as many seats as applicants, with ties and groups. */
export function mediumGeneral(random: Random): Sketch {
  const postCount = 20 + random(60);
  const seats = 1 + random(4);
  const skew = random(4);
  return {
    lists: times(postCount * seats, () =>
      tie(random, drawList(random, postCount, 1 + random(12), skew), 20),
    ),
    capacities: times(postCount, () => random(2 * seats + 1)),
    postGroups: times(postCount, () => random(11) - 1),
    groupCapacities: times(10, () => random((postCount * seats) >> 2)),
  };
}
