import { absent } from '../arrays.js';
import type { Arrangement, Engine, Outcomes, Part, PopularCount, PopularSet } from '../engine.js';
import { LimitError } from '../errors.js';
import { type Instance, NONE } from '../instance.js';
import { arrangements } from './arrangements.js';
import { countArrangements, MAX_EXACT_ARRANGEMENTS } from './count.js';
import { type Flow, postOfOption, toMatching } from './flow.js';
import { eachPart, findParts, trim } from './parts.js';
import { popularFace, PopularRules } from './popular-rules.js';
import { bestOf } from './stages.js';
import { generalGraph } from './switching-graph.js';

/** The furthest position to seek by listing, within one part. */
const MAX_SEEK = 1_000_000n;

/** For any instance. */
export const flowEngine: Engine = {
  isLinear: false,
  exists: (instance) => popularFace(instance) !== null,
  isPopular: (instance, matching) => new PopularRules(instance).networkAt(matching) !== null,
  solve(instance, stages) {
    const face = popularFace(instance);
    return face && bestOf(face, stages);
  },
  switchingGraph: generalGraph,
  popularSet,
  outcomes,
};

function popularSet(instance: Instance): PopularSet | null {
  const popular = popularFace(instance);
  if (!popular) return null;
  // Small parts turn fastest, since a turn costs time linear in the part.
  const flows = [...eachPart(findParts(popular.flow))].sort(
    (left, right) => left.optionNode.length - right.optionNode.length,
  );
  return { base: popular.matching, parts: flows.map((flow) => new GeneralPart(instance, flow)) };
}

class GeneralPart implements Part {
  constructor(
    private readonly instance: Instance,
    private readonly flow: Flow,
  ) {}

  count(): PopularCount {
    const count = countArrangements(this.flow);
    return { count, exact: count <= MAX_EXACT_ARRANGEMENTS };
  }

  *from(position: bigint): Generator<Arrangement, bigint> {
    let listed = 0n;
    for (const flow of arrangements(this.flow)) {
      if (listed++ >= position) yield (matching) => toMatching(this.instance, flow, matching);
      else if (listed > MAX_SEEK) throw new LimitError('This position is too far into the list.');
    }
    return listed;
  }
}

function outcomes(instance: Instance): Outcomes | null {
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
