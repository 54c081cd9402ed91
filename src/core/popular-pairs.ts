import { absent } from './arrays.js';
import { postOfOption } from './flow/flow.js';
import { trim } from './flow/parts.js';
import { popularFace } from './flow/popular-rules.js';
import { type Instance, isSimple, type Matching, NONE, rankOf } from './instance.js';
import { applyMoves } from './moves.js';
import { solveSimple } from './simple/solve.js';
import { simpleGraph } from './simple/switching-graph.js';

/** The posts that each applicant has in at least one popular matching. */
export interface PopularPairs {
  /** By applicant, and one more: where their posts start. */
  start: Int32Array;
  /** Best first. */
  post: Int32Array;
  /** By applicant: 1 when some popular matching leaves them unmatched. */
  mayBeUnmatched: Uint8Array;
}

/** An applicant's posts across all popular matchings, best first. NONE may be among them. */
type Outcomes = (applicant: number) => number[];

/** Null when there is no popular matching. */
export function popularPairs(instance: Instance): PopularPairs | null {
  const outcomesOf = isSimple(instance) ? simpleOutcomes(instance) : generalOutcomes(instance);
  if (!outcomesOf) return null;
  const start = new Int32Array(instance.applicantCount + 1);
  const mayBeUnmatched = new Uint8Array(instance.applicantCount);
  const posts: number[] = [];
  for (let applicant = 0; applicant < instance.applicantCount; applicant++) {
    for (const post of outcomesOf(applicant)) {
      if (post === NONE) mayBeUnmatched[applicant] = 1;
      else posts.push(post);
    }
    start[applicant + 1] = posts.length;
  }
  return { start, post: Int32Array.from(posts), mayBeUnmatched };
}

/** A pair is popular exactly when it is in a popular matching or is an arc of one of its switches. */
function simpleOutcomes(instance: Instance): Outcomes | null {
  const matching = solveSimple(instance, { criterion: 'MAX_CARDINALITY' });
  const graph = matching && simpleGraph(instance, matching);
  if (!matching || !graph) return null;
  const switched: Matching = matching.slice();
  applyMoves(switched, graph.arcs);
  return (applicant) => {
    if (graph.switchCount[applicant] === 0) return [matching[applicant]];
    return [matching[applicant], switched[applicant]].sort(
      (left, right) => rankOf(instance, applicant, left) - rankOf(instance, applicant, right),
    );
  };
}

function generalOutcomes(instance: Instance): Outcomes | null {
  const popular = popularFace(instance);
  if (!popular) return null;
  const flow = trim(popular.flow);
  const memberOf = absent(instance.applicantCount);
  flow.applicant.forEach((applicant, member) => (memberOf[applicant] = member));
  return (applicant) => {
    const member = memberOf[applicant];
    if (member === NONE) return [popular.matching[applicant]];
    const first = flow.optionStart[member];
    const length = flow.optionStart[member + 1] - first;
    return Array.from({ length }, (_, at) => postOfOption(instance, flow, first + at));
  };
}
