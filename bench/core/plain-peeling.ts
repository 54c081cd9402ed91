import { type Instance, NONE } from '../../src/core/instance.js';

/**
 * The yardstick for hard shapes: from the lists to f and s, then one pass of leaf peeling. It
 * checks nothing, knows no criterion and leaves cycles alone. Returns how many it placed.
 */
export function plainPeeling({ applicantCount, postCount, listStart, listPost }: Instance): number {
  const isFirst = new Uint8Array(postCount);
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    isFirst[listPost[listStart[applicant]]] = 1;
  }
  const degree = new Int32Array(postCount);
  const applicantsXor = new Int32Array(postCount);
  const postsXor = new Int32Array(applicantCount);
  const matching = new Int32Array(applicantCount).fill(NONE);
  let placed = 0;
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    let entry = listStart[applicant];
    const first = listPost[entry];
    while (entry < listStart[applicant + 1] && isFirst[listPost[entry]]) entry++;
    if (entry === listStart[applicant + 1]) continue;
    const second = listPost[entry];
    degree[first]++;
    degree[second]++;
    applicantsXor[first] ^= applicant;
    applicantsXor[second] ^= applicant;
    postsXor[applicant] = first ^ second;
  }
  for (let start = 0; start < postCount; start++) {
    for (let leaf = start; degree[leaf] === 1; placed++) {
      const applicant = applicantsXor[leaf];
      matching[applicant] = leaf;
      degree[leaf] = 0;
      leaf ^= postsXor[applicant];
      degree[leaf]--;
      applicantsXor[leaf] ^= applicant;
    }
  }
  return placed;
}
