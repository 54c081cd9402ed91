import { invert, pick } from './arrays.js';
import { type Kind, mapColumns } from './attributes.js';
import { assemble, type Instance } from './instance.js';

/** By new index: the old index. */
export type Reordering = Record<Kind, Int32Array>;

/** The same instance under other indices. */
export function reorder(instance: Instance, order: Reordering): Instance {
  const newPost = invert(order.posts);
  const listStart = new Int32Array(instance.applicantCount + 1);
  const listPost = new Int32Array(instance.listStart[instance.applicantCount]);
  const listRank = new Int32Array(listPost.length);
  let written = 0;
  for (let applicant = 0; applicant < instance.applicantCount; applicant++) {
    const old = order.applicants[applicant];
    for (let entry = instance.listStart[old]; entry < instance.listStart[old + 1]; entry++) {
      listPost[written] = newPost[instance.listPost[entry]];
      listRank[written++] = instance.listRank[entry];
    }
    listStart[applicant + 1] = written;
  }
  const columns = mapColumns(({ column, of, refers }) => {
    const values = instance[column] && pick(instance[column], order[of]);
    return values && refers ? pick(invert(order[refers.to]), values) : values;
  });
  return assemble(order, { listStart, listPost, listRank }, columns);
}
