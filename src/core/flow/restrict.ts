/** Smaller networks out of a larger one. Everyone who is left out stays where they are. */
import { absent, type Buckets, pick } from '../arrays.js';
import { NONE } from '../instance.js';
import { type Flow, flowOf, SINK, type Tree } from './flow.js';

/**
 * The network with only the options for which `kept` is 1, among them those that are held. Members
 * with no alternative drop out. It overwrites the arrays of the given flow.
 */
export function narrow(flow: Flow, kept: Uint8Array): Flow {
  const { applicant, choice, optionStart, optionMember, optionNode, optionEntry } = flow;
  let memberCount = 0;
  let optionCount = 0;
  for (let member = 0; member < choice.length; member++) {
    const held = choice[member];
    const first = optionCount;
    for (let option = optionStart[member], end = optionStart[member + 1]; option < end; option++) {
      if (!kept[option]) continue;
      if (option === held) choice[memberCount] = optionCount;
      optionMember[optionCount] = memberCount;
      optionNode[optionCount] = optionNode[option];
      optionEntry[optionCount++] = optionEntry[option];
    }
    if (optionCount - first === 1) {
      optionCount = first;
      continue;
    }
    applicant[memberCount] = applicant[member];
    optionStart[memberCount++] = first;
  }
  optionStart[memberCount] = optionCount;
  const keptNodes = optionNode.subarray(0, optionCount);
  return flowOf(usedTree(flow, keptNodes, absent(flow.parent.length)), {
    optionNode: keptNodes,
    applicant: applicant.subarray(0, memberCount),
    choice: choice.subarray(0, memberCount),
    optionStart: optionStart.subarray(0, memberCount + 1),
    optionMember: optionMember.subarray(0, optionCount),
    optionEntry: optionEntry.subarray(0, optionCount),
  });
}

/** A network for each bucket of members, in time linear in their options. */
export function* split(flow: Flow, { start, items }: Buckets): Generator<Flow> {
  const renumbered = absent(flow.parent.length);
  for (let bucket = 0; bucket + 1 < start.length; bucket++) {
    const members = items.slice(start[bucket], start[bucket + 1]);
    const options: number[] = [];
    const optionMember: number[] = [];
    const optionStart = new Int32Array(members.length + 1);
    const choice = members.map((member, place) => {
      const first = flow.optionStart[member];
      for (let option = first; option < flow.optionStart[member + 1]; option++) {
        options.push(option);
        optionMember.push(place);
      }
      optionStart[place + 1] = options.length;
      return optionStart[place] + flow.choice[member] - first;
    });
    const taken = new Int32Array(options);
    const optionNode = pick(flow.optionNode, taken);
    yield flowOf(usedTree(flow, optionNode, renumbered), {
      optionNode,
      applicant: pick(flow.applicant, members),
      choice,
      optionStart,
      optionMember: new Int32Array(optionMember),
      optionEntry: pick(flow.optionEntry, taken),
    });
  }
}

/**
 * The part of a flow's tree that some options use, in whose numbers `optionNode` is rewritten.
 * `renumbered` is scratch space by node, which holds NONE before and after.
 */
function usedTree(flow: Flow, optionNode: Int32Array, renumbered: Int32Array): Tree {
  const used: number[] = [];
  const use = (node: number): number => {
    if (renumbered[node] === NONE) {
      if (node !== SINK) use(flow.parent[node]);
      renumbered[node] = used.push(node) - 1;
    }
    return renumbered[node];
  };
  use(SINK);
  for (let option = 0; option < optionNode.length; option++) {
    const known = renumbered[optionNode[option]];
    optionNode[option] = known === NONE ? use(optionNode[option]) : known;
  }
  const nodes = new Int32Array(used);
  const parent = pick(renumbered, pick(flow.parent, nodes));
  for (const node of used) renumbered[node] = NONE;
  return { parent, maxRise: pick(flow.maxRise, nodes), maxFall: pick(flow.maxFall, nodes) };
}
