import { invert } from '../arrays.js';
import type { Instance } from '../instance.js';
import { mix } from '../random.js';
import { reorder } from '../reorder.js';
import type { NamedInstance } from './named-instance.js';
import { buildRoster, hashName } from './roster.js';

/** A sound instance in input order. Its names are distinct and pass nameFault. */
export interface Draft {
  instance: Instance;
  applicantNames: string[];
  postNames: string[];
  groupNames: string[];
}

/**
 * Puts an instance in an order that owes nothing to the order of its rows. Solvers break ties by
 * index, so the order is salted with the lists: a fixed one would favour the same people each year.
 */
export function canonicalise(draft: Draft): NamedInstance {
  const applicantHashes = hashNames(draft.applicantNames);
  const postHashes = hashNames(draft.postNames);
  const salt = digestLists(draft.instance, applicantHashes, postHashes);
  const applicants = buildRoster(draft.applicantNames, applicantHashes, salt);
  const posts = buildRoster(draft.postNames, postHashes, salt);
  const groups = buildRoster(draft.groupNames, hashNames(draft.groupNames), salt);
  const instance = reorder(draft.instance, {
    applicants: invert(applicants.inputOrder),
    posts: invert(posts.inputOrder),
    groups: invert(groups.inputOrder),
  });
  return { instance, applicants, posts, groups };
}

function hashNames(names: string[]): Uint32Array {
  const hashes = new Uint32Array(names.length);
  for (let position = 0; position < names.length; position++) {
    hashes[position] = hashName(names[position]);
  }
  return hashes;
}

/** A sum over all entries, and so blind to their order. */
function digestLists(
  instance: Instance,
  applicantHashes: Uint32Array,
  postHashes: Uint32Array,
): number {
  const { listStart, listPost, listRank } = instance;
  let digest = 0;
  for (let applicant = 0; applicant < instance.applicantCount; applicant++) {
    for (let entry = listStart[applicant]; entry < listStart[applicant + 1]; entry++) {
      const choice = mix(applicantHashes[applicant] + listRank[entry]);
      digest = (digest + mix(choice ^ postHashes[listPost[entry]])) | 0;
    }
  }
  return digest >>> 0;
}
