import { type Instance, type Lists, NONE } from '../../../core/instance.js';
import { checkLimit, MAX_LIST_ENTRIES } from '../../../core/limits.js';
import type { ApplicantInput, PostInput } from '../../../core/named/build-instance.js';
import type { Edits } from './edits.js';

type EntryWriter = (post: number, rank: number) => void;

/** The lists of the revised instance, by position. The changes have been checked. */
export function reviseLists(
  original: Instance,
  applicants: Edits<ApplicantInput>,
  posts: Edits<PostInput>,
): Lists {
  let mostEntries = original.listStart[original.applicantCount];
  for (const { preferences } of applicants.changes.values())
    mostEntries += preferences.flat().length;
  const listStart = new Int32Array(applicants.names.length + 1);
  const listPost = new Int32Array(mostEntries);
  const listRank = new Int32Array(mostEntries);
  let written = 0;
  const write: EntryWriter = (post, rank) => {
    listPost[written] = post;
    listRank[written++] = rank;
  };

  applicants.indices.forEach((applicant, position) => {
    const change = applicants.changes.get(position);
    if (change) writeNewList(change, posts, write);
    else copyList(original, applicant, posts, write);
    listStart[position + 1] = written;
  });
  checkLimit(written, MAX_LIST_ENTRIES, 'list entries');
  return {
    listStart,
    listPost: listPost.subarray(0, written),
    listRank: listRank.subarray(0, written),
  };
}

function writeNewList(change: ApplicantInput, posts: Edits<PostInput>, write: EntryWriter): void {
  change.preferences.forEach((tier, tierIndex) => {
    for (const name of tier) write(posts.positionOf(name), tierIndex + 1);
  });
}

/** Leaves out the removed posts. A tier that loses all its posts closes up. */
function copyList(
  { listStart, listPost, listRank }: Instance,
  applicant: number,
  posts: Edits<PostInput>,
  write: EntryWriter,
): void {
  const end = listStart[applicant + 1];
  let closedTiers = 0;
  for (let entry = listStart[applicant]; entry < end;) {
    const rank = listRank[entry];
    let isClosed = true;
    for (; entry < end && listRank[entry] === rank; entry++) {
      const post = posts.positionAt(listPost[entry]);
      if (post === NONE) continue;
      write(post, rank - closedTiers);
      isClosed = false;
    }
    if (isClosed) closedTiers++;
  }
}
