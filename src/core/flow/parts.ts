import { absent, bucketBy } from '../arrays.js';
import { DisjointSets } from '../graph/disjoint-sets.js';
import { strongComponents } from '../graph/strong-components.js';
import { NONE } from '../instance.js';
import { canVary, type Flow, freeze, SINK } from './flow.js';
import { residualOf } from './residual.js';
import { narrow, split } from './restrict.js';

/** Keeps only the options that some matching uses, those on a residual cycle. Overwrites the flow. */
export function trim(flow: Flow): Flow {
  const { parent, choice, optionMember, optionNode } = flow;
  const component = strongComponents(residualOf(flow));
  for (let node = SINK + 1; node < parent.length; node++) {
    if (component[node] !== component[parent[node]]) freeze(flow, node);
  }
  const kept = new Uint8Array(optionNode.length);
  for (let option = 0; option < kept.length; option++) {
    const held = choice[optionMember[option]];
    kept[option] = component[optionNode[option]] === component[optionNode[held]] ? 1 : 0;
  }
  return narrow(flow, kept);
}

/** A trimmed network, and the independent parts that its members fall into. */
export interface Parts {
  flow: Flow;
  count: number;
  /** By member. Parts are numbered in the order of their first members. */
  partOf: Int32Array;
}

/**
 * The connected pieces of what can vary. The sink and the groups that cannot bind take anyone, so
 * they connect nothing.
 */
export function findParts(untrimmed: Flow): Parts {
  const flow = trim(untrimmed);
  bypassLooseGroups(flow);
  const { parent, optionStart, optionMember, optionNode } = flow;
  const pieces = new DisjointSets(parent.length);
  // The last resort comes last, so a member's first option is a post.
  const homeOf = (member: number): number => optionNode[optionStart[member]];
  optionNode.forEach((node, option) => {
    if (node !== SINK) pieces.join(node, homeOf(optionMember[option]));
  });
  parent.forEach((above, node) => {
    if (above > SINK && canVary(flow, node)) pieces.join(node, above);
  });

  const partOfPiece = absent(parent.length);
  let count = 0;
  const partOf = flow.choice.map((_, member) => {
    const piece = pieces.find(homeOf(member));
    if (partOfPiece[piece] === NONE) partOfPiece[piece] = count++;
    return partOfPiece[piece];
  });
  return { flow, count, partOf };
}

/** Each part as a network of its own. */
export function eachPart({ flow, count, partOf }: Parts): Iterable<Flow> {
  return split(flow, bucketBy(partOf, count));
}

/** Connects a group's posts straight to the sink if no arrangement can reach the group's bounds. */
function bypassLooseGroups(flow: Flow): void {
  const { parent, maxRise, maxFall, choice, optionMember, optionNode } = flow;
  const groupOf = (option: number): number => Math.max(SINK, parent[optionNode[option]]);
  const entering = new Int32Array(parent.length);
  const leaving = new Int32Array(parent.length);
  const lastCounted = absent(parent.length);
  const count = (tally: Int32Array, group: number, member: number): void => {
    if (lastCounted[group] !== member) tally[group]++;
    lastCounted[group] = member;
  };
  optionMember.forEach((member, option) => {
    const held = groupOf(choice[member]);
    if (groupOf(option) === held) return;
    count(entering, groupOf(option), member);
    count(leaving, held, member);
  });

  const riseBelow = new Float64Array(parent.length);
  const fallBelow = new Float64Array(parent.length);
  for (let node = SINK + 1; node < parent.length; node++) {
    riseBelow[parent[node]] += maxRise[node];
    fallBelow[parent[node]] += maxFall[node];
  }
  parent.forEach((group, node) => {
    if (group <= SINK) return;
    const mostGained = Math.min(entering[group], riseBelow[group]);
    const mostLost = Math.min(leaving[group], fallBelow[group]);
    if (mostGained <= maxRise[group] && mostLost <= maxFall[group]) parent[node] = SINK;
  });
}
