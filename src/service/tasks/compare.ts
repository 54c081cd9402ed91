import { pick } from '../../core/arrays.js';
import { NONE } from '../../core/instance.js';
import { movesBetween, type Vote, voteOn } from '../../core/moves.js';
import { postNameOf } from '../../core/named/named-instance.js';
import { indexOfName, nameAt } from '../../core/named/roster.js';
import type { LoadedMatching } from './matchings.js';

/** Lists of applicants, each in input order. */
export interface Differences {
  /** Those whose post differs, by their index in `to`. */
  moved: Int32Array;
  /** The same applicants, by their index in `from`. */
  movedFrom: Int32Array;
  joined: Int32Array;
  left: Int32Array;
  vote: Vote | null;
}

export function compareMatchings(
  from: LoadedMatching,
  to: LoadedMatching,
  isOneInstance: boolean,
): Differences {
  return isOneInstance ? compareByIndex(from, to) : compareByName(from, to);
}

function compareByIndex(from: LoadedMatching, to: LoadedMatching): Differences {
  const moved = to.named.applicants.inputOrder.filter(
    (applicant) => from.matching[applicant] !== to.matching[applicant],
  );
  const nobody = new Int32Array(0);
  const vote = voteOn(to.named.instance, movesBetween(from.matching, to.matching));
  return { moved, movedFrom: moved, joined: nobody, left: nobody, vote };
}

function compareByName(from: LoadedMatching, to: LoadedMatching): Differences {
  const formerIndex = to.matching.map((_, applicant) =>
    indexOfName(from.named.applicants, nameAt(to.named.applicants, applicant)),
  );
  const stayed = new Uint8Array(from.matching.length);
  for (const applicant of formerIndex) if (applicant !== NONE) stayed[applicant] = 1;
  const postOf = (side: LoadedMatching, applicant: number): string | null =>
    postNameOf(side.named, side.matching[applicant]);
  const moved = to.named.applicants.inputOrder.filter(
    (applicant) =>
      formerIndex[applicant] !== NONE &&
      postOf(from, formerIndex[applicant]) !== postOf(to, applicant),
  );
  return {
    moved,
    movedFrom: pick(formerIndex, moved),
    joined: to.named.applicants.inputOrder.filter((applicant) => formerIndex[applicant] === NONE),
    left: from.named.applicants.inputOrder.filter((applicant) => !stayed[applicant]),
    vote: null,
  };
}
