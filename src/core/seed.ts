import { invert, pick } from './arrays.js';
import type { Objective } from './criteria/criteria.js';
import { type Instance, type Matching, NONE } from './instance.js';
import { randomPermutation, seededRandom } from './random.js';
import { reorder } from './reorder.js';

/** A problem with its indices shuffled, and functions that convert a matching each way. */
export interface Shuffled {
  instance: Instance;
  objective: Objective;
  shuffle(matching: Matching): Matching;
  restore(matching: Matching): Matching;
}

/** Solvers break ties by index, so a seed other than 0 shuffles the indices. */
export function shuffleBySeed(instance: Instance, objective: Objective): Shuffled {
  if (!objective.seed) return { instance, objective, shuffle: (it) => it, restore: (it) => it };
  const random = seededRandom(objective.seed);
  const order = {
    applicants: randomPermutation(instance.applicantCount, random),
    posts: randomPermutation(instance.postCount, random),
    groups: randomPermutation(instance.groupCount, random),
  };
  const newApplicant = invert(order.applicants);
  const newPost = invert(order.posts);
  const renumber = (post: number): number => (post <= NONE ? post : newPost[post]);
  const shuffle = (posts: Int32Array): Int32Array => pick(posts, order.applicants).map(renumber);
  const { weights, baseline } = objective;
  return {
    instance: reorder(instance, order),
    objective: {
      ...objective,
      baseline: baseline && shuffle(baseline),
      weights: weights?.map(({ applicant, post, weight }) => ({
        applicant: newApplicant[applicant],
        post: renumber(post),
        weight,
      })),
    },
    shuffle,
    restore: (matching) => pick(order.posts, pick(matching, newApplicant)),
  };
}
