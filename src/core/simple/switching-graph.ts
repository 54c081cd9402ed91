/**
 * The switching graph of a popular matching of a simple instance (McDermid and Irving, "Popular
 * matchings: structure and algorithms").
 *
 * Each applicant is an arc from their post to their other option. A component is a tree whose sink
 * is an unfilled s-post, with a switching path from every other s-post, or it has one switching
 * cycle. Every popular matching arises from at most one switch in each component. O(n + m).
 */
import { absent, bucketBy, type Buckets, pick } from '../arrays.js';
import { type Instance, type Matching, NONE } from '../instance.js';
import { pickMoves } from '../moves.js';
import { type Components, CYCLE, TREE } from '../switching/components.js';
import { type Switch, switchOf } from '../switching/switch.js';
import { findFirstPosts, secondEntry } from './reduced-graph.js';

export interface SimpleGraph extends Components {
  simple: true;
  /** By arc: the arc that leaves its head, or NONE at a sink. */
  nextArc: Int32Array;
  /** By applicant: the switches that move them are numbered from here … */
  firstSwitch: Int32Array;
  /** … and there are this many. */
  switchCount: Int32Array;
}

/** By applicant, for a popular matching. */
interface Arcs {
  alternative: Int32Array;
  /** 1 for those who hold s(a), not f(a). */
  holdsSecond: Uint8Array;
  /** Who holds their alternative, or NONE. */
  next: Int32Array;
}

/** Null unless the matching is popular. */
export function arcsOf(instance: Instance, matching: Matching): Arcs | null {
  const { first, role } = findFirstPosts(instance);
  const holder = absent(instance.postCount);
  const alternative = new Int32Array(matching.length);
  const holdsSecond = new Uint8Array(matching.length);
  for (let applicant = 0; applicant < matching.length; applicant++) {
    const post = matching[applicant];
    const entry = secondEntry(instance, role, applicant);
    const second = entry === NONE ? NONE : instance.listPost[entry];
    if (post !== first[applicant] && post !== second) return null;
    if (post !== NONE) holder[post] = applicant;
    holdsSecond[applicant] = Number(post !== first[applicant]);
    alternative[applicant] = holdsSecond[applicant] ? first[applicant] : second;
  }
  const next = pick(holder, alternative);
  const leavesFirstUnfilled = holdsSecond.some(
    (second, applicant) => second === 1 && next[applicant] === NONE,
  );
  return leavesFirstUnfilled ? null : { alternative, holdsSecond, next };
}

/** Null unless the matching is popular. */
export function simpleGraph(instance: Instance, matching: Matching): SimpleGraph | null {
  const arcs = arcsOf(instance, matching);
  if (!arcs) return null;
  const { order, arcOf, arcStart, kinds, sinks } = layOut(instance, matching, arcs);
  const nextArc = pick(arcOf, pick(arcs.next, order));
  const firstSwitch = new Int32Array(matching.length);
  const switchCount = new Int32Array(matching.length);
  const switchStart = [0];
  const switchArc: number[] = [];

  kinds.forEach((kind, component) => {
    const start = arcStart[component];
    const end = arcStart[component + 1];
    if (kind === CYCLE) {
      for (let arc = start; switchCount[order[arc]] === 0; arc = nextArc[arc]) {
        firstSwitch[order[arc]] = switchArc.length;
        switchCount[order[arc]] = 1;
      }
      switchArc.push(start);
    } else {
      // The arcs that lead to an arc are numbered right after it, so their paths form one range.
      for (let arc = start; arc < end; arc++) {
        firstSwitch[order[arc]] = switchArc.length;
        if (arcs.holdsSecond[order[arc]]) switchArc.push(arc);
      }
      for (let arc = end - 1; arc >= start; arc--) {
        const applicant = order[arc];
        switchCount[applicant] += arcs.holdsSecond[applicant];
        if (nextArc[arc] !== NONE) switchCount[order[nextArc[arc]]] += switchCount[applicant];
      }
    }
    switchStart.push(switchArc.length);
  });

  return {
    simple: true,
    componentCount: kinds.length,
    componentKind: Uint8Array.from(kinds),
    componentSink: Int32Array.from(sinks),
    arcStart: Int32Array.from(arcStart),
    arcs: { applicant: order, from: pick(matching, order), to: pick(arcs.alternative, order) },
    switchStart: Int32Array.from(switchStart),
    switchArc: Int32Array.from(switchArc),
    nextArc,
    firstSwitch,
    switchCount,
  };
}

export function simpleSwitch(graph: SimpleGraph, index: number): Switch {
  const first = graph.switchArc[index];
  const arcs = [first];
  for (let arc = graph.nextArc[first]; arc !== NONE && arc !== first; arc = graph.nextArc[arc]) {
    arcs.push(arc);
  }
  return switchOf(pickMoves(graph.arcs, Int32Array.from(arcs)));
}

interface Layout {
  /** By arc: the applicant. */
  order: Int32Array;
  /** By applicant: the arc, or NONE for someone with no open post. */
  arcOf: Int32Array;
  arcStart: number[];
  kinds: number[];
  sinks: number[];
}

/** Numbers each component's arcs, walking backwards from its sink or cycle, depth first. */
function layOut(instance: Instance, matching: Matching, { alternative, next }: Arcs): Layout {
  const arriving = bucketBy(alternative, instance.postCount);
  const order = new Int32Array(matching.length);
  const arcOf = absent(matching.length);
  const walked = new Uint8Array(matching.length);
  const arcStart = [0];
  const kinds: number[] = [];
  const sinks: number[] = [];
  const stack: number[] = [];
  let arcCount = 0;

  for (let start = 0; start < matching.length; start++) {
    if (arcOf[start] !== NONE || matching[start] === alternative[start]) continue;
    let last = start;
    for (; next[last] !== NONE && !walked[last]; last = next[last]) walked[last] = 1;
    const sink = next[last] === NONE ? alternative[last] : NONE;
    if (sink === NONE) stack.push(last);
    else pushAll(stack, arriving, sink);

    for (let applicant = stack.pop(); applicant !== undefined; applicant = stack.pop()) {
      if (arcOf[applicant] !== NONE) continue;
      arcOf[applicant] = arcCount;
      order[arcCount++] = applicant;
      if (matching[applicant] !== NONE) pushAll(stack, arriving, matching[applicant]);
    }
    arcStart.push(arcCount);
    kinds.push(next[last] === NONE ? TREE : CYCLE);
    sinks.push(sink);
  }
  return { order: order.slice(0, arcCount), arcOf, arcStart, kinds, sinks };
}

function pushAll(stack: number[], { start, items }: Buckets, key: number): void {
  for (let at = start[key + 1] - 1; at >= start[key]; at--) stack.push(items[at]);
}
