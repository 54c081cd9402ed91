/** The set of all popular matchings: a product of independent parts, each arranged on its own. */
import { LimitError } from './errors.js';
import { arrangements } from './flow/arrangements.js';
import { countArrangements, MAX_EXACT_ARRANGEMENTS } from './flow/count.js';
import { type Flow, toMatching } from './flow/flow.js';
import { eachPart, findParts } from './flow/parts.js';
import { popularFace } from './flow/popular-rules.js';
import { type Instance, isSimple, type Matching } from './instance.js';
import { applyMoves } from './moves.js';
import { seededRandom } from './random.js';
import { solveSimple } from './simple/solve.js';
import { type SimpleGraph, simpleGraph, simpleSwitch } from './simple/switching-graph.js';

export interface PopularCount {
  /** A lower bound unless exact. */
  count: bigint;
  exact: boolean;
}

/** Writes an arrangement of one part into a copy of the base. Good until the next is asked for. */
type Arrangement = (matching: Matching) => void;

interface Part {
  count(): PopularCount;
  /** The arrangements from a position on. Returns how many there are in all. */
  from(position: bigint): Generator<Arrangement, bigint>;
}

interface PopularSet {
  base: Matching;
  parts: Part[];
}

/** The furthest position to seek by listing, within one part. */
const MAX_SEEK = 1_000_000n;

export function countPopular(instance: Instance): PopularCount {
  const set = popularSet(instance);
  if (!set) return { count: 0n, exact: true };
  const counts = set.parts.map((part) => part.count());
  return {
    count: product(counts.map(({ count }) => count)),
    exact: counts.every(({ exact }) => exact),
  };
}

/** Every popular matching from a position on, each once: an odometer with a wheel for each part. */
export function* popularMatchings(instance: Instance, from: bigint): Generator<Matching> {
  const set = popularSet(instance);
  if (!set) return;
  // Parts beyond the last wheel have not turned yet.
  const wheels: { rest: Generator<Arrangement, bigint>; write: Arrangement }[] = [];
  const setWheel = (index: number, position: bigint): bigint => {
    const rest = set.parts[index].from(position);
    const first = rest.next();
    if (first.done) {
      setWheel(index, position % first.value);
      return position / first.value;
    }
    wheels[index] = { rest, write: first.value };
    return 0n;
  };
  const turnWheel = (index: number): boolean => {
    if (index === wheels.length) setWheel(index, 0n);
    const next = wheels[index].rest.next();
    if (next.done) setWheel(index, 0n);
    else wheels[index].write = next.value;
    return !next.done;
  };

  for (let carry = from; carry > 0n; carry = setWheel(wheels.length, carry)) {
    if (wheels.length === set.parts.length) return;
  }
  do {
    const matching = set.base.slice();
    for (const { write } of wheels) write(matching);
    yield matching;
  } while (set.parts.some((_, index) => turnWheel(index)));
}

/** Drawn uniformly; null when there is none. */
export function randomPopularMatching(instance: Instance, seed: number): Matching | null {
  const set = popularSet(instance);
  if (!set) return null;
  const random = seededRandom(seed);
  for (const part of set.parts) {
    const { count, exact } = part.count();
    if (!exact) {
      throw new LimitError(
        `A uniform draw needs an exact count, and a part of this instance has more than ${MAX_EXACT_ARRANGEMENTS.toLocaleString('en')} arrangements.`,
      );
    }
    const [writeDrawn] = part.from(BigInt(random(Number(count))));
    writeDrawn(set.base);
  }
  return set.base;
}

function popularSet(instance: Instance): PopularSet | null {
  return isSimple(instance) ? simpleSet(instance) : generalSet(instance);
}

/** A part for each component with a switch: it takes one of them, or none. */
function simpleSet(instance: Instance): PopularSet | null {
  const base = solveSimple(instance, { criterion: 'MAX_CARDINALITY' });
  const graph = base && simpleGraph(instance, base);
  if (!base || !graph) return null;
  const parts: Part[] = [];
  for (let component = 0; component < graph.componentCount; component++) {
    const first = graph.switchStart[component];
    const switchCount = graph.switchStart[component + 1] - first;
    if (switchCount > 0) parts.push(new SimplePart(graph, first, switchCount));
  }
  return { base, parts };
}

class SimplePart implements Part {
  constructor(
    private readonly graph: SimpleGraph,
    private readonly firstSwitch: number,
    private readonly switchCount: number,
  ) {}

  count(): PopularCount {
    return { count: BigInt(this.switchCount + 1), exact: true };
  }

  *from(position: bigint): Generator<Arrangement, bigint> {
    if (position === 0n) yield () => undefined;
    for (let at = Math.max(0, Number(position) - 1); at < this.switchCount; at++) {
      const { moves } = simpleSwitch(this.graph, this.firstSwitch + at);
      yield (matching) => applyMoves(matching, moves);
    }
    return this.count().count;
  }
}

function generalSet(instance: Instance): PopularSet | null {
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

/** Multiplies in pairs: one by one would be quadratic in the digits. */
function product(factors: bigint[]): bigint {
  if (factors.length <= 1) return factors[0] ?? 1n;
  const half = factors.length >> 1;
  return product(factors.slice(0, half)) * product(factors.slice(half));
}
