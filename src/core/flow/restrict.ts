import { absent, identity, pick } from '../arrays.js';
import { NONE } from '../instance.js';
import { type Flow, SINK } from './flow.js';

/**
 * Makes smaller networks out of one, each in time linear in the options of the members named.
 * Everyone else stays where they are, and so does a member left with no alternative.
 */
export class Restrictor {
  /** By node: its number in the network being made. NONE between calls. */
  private readonly renumbered: Int32Array;

  constructor(private readonly flow: Flow) {
    this.renumbered = absent(flow.parent.length);
  }

  /** `kept` is 1 for each option to keep, and must keep those that the members hold. */
  restrict(members: Int32Array, kept: Uint8Array): Flow {
    const { flow } = this;
    let mostOptions = 0;
    for (const member of members) {
      mostOptions += flow.optionStart[member + 1] - flow.optionStart[member];
    }
    const options = new Int32Array(mostOptions);
    const optionMember = new Int32Array(mostOptions);
    const optionStart = new Int32Array(members.length + 1);
    const applicant = new Int32Array(members.length);
    const choice = new Int32Array(members.length);
    let memberCount = 0;
    for (const member of members) {
      let optionCount = optionStart[memberCount];
      const end = flow.optionStart[member + 1];
      for (let option = flow.optionStart[member]; option < end; option++) {
        if (!kept[option]) continue;
        if (option === flow.choice[member]) choice[memberCount] = optionCount;
        optionMember[optionCount] = memberCount;
        options[optionCount++] = option;
      }
      if (optionCount - optionStart[memberCount] < 2) continue;
      applicant[memberCount++] = flow.applicant[member];
      optionStart[memberCount] = optionCount;
    }

    const keptOptions = options.subarray(0, optionStart[memberCount]);
    return {
      ...this.renumber(pick(flow.optionNode, keptOptions)),
      applicant: applicant.subarray(0, memberCount),
      choice: choice.subarray(0, memberCount),
      optionStart: optionStart.subarray(0, memberCount + 1),
      optionMember: optionMember.subarray(0, keptOptions.length),
      optionEntry: pick(flow.optionEntry, keptOptions),
    };
  }

  /** The tree of the nodes that the options use. Rewrites `optionNode` in its numbers. */
  private renumber(optionNode: Int32Array): Pick<Flow, 'parent' | 'room' | 'spare' | 'optionNode'> {
    const { flow, renumbered } = this;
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
    const nodes = Int32Array.from(used);
    const parent = pick(renumbered, pick(flow.parent, nodes));
    for (const node of used) renumbered[node] = NONE;
    return { parent, room: pick(flow.room, nodes), spare: pick(flow.spare, nodes), optionNode };
  }
}

/** The network with only the options for which `kept` is 1. */
export function restrict(flow: Flow, kept: Uint8Array): Flow {
  return new Restrictor(flow).restrict(identity(flow.choice.length), kept);
}
