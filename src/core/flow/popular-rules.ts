/**
 * Which matchings are popular, with ties, capacities and groups.
 *
 * f(a) is a's best tier that has an open post. Take a maximum flow over those tiers alone, of value
 * k. A post has slack when it can reach the sink in that flow's residual graph, and s(a) is the
 * slack posts of a's best tier that has any, or else a's last resort. A matching is popular exactly
 * when k applicants are in f(a) and everyone is in f(a) or s(a).
 */
import { type Instance, isOpen, type Matching, NONE } from '../instance.js';
import { Face } from './face.js';
import { buildFlow } from './build.js';
import { fillFirstTiers } from './first-tiers.js';
import {
  choose,
  type Flow,
  freeze,
  optionFor,
  postNode,
  SINK,
  toMatching,
  withinBounds,
} from './flow.js';
import { avoidLastResorts } from './min-cost.js';
import { narrow } from './restrict.js';
import { Workspace } from './workspace.js';

export class PopularRules {
  /** By applicant: the rank of f(a), or 0 with no open post. */
  private readonly firstRank: Int32Array;
  /** By applicant: the rank of s(a), or 0 for the last resort. */
  private readonly secondRank: Int32Array;
  /** By node: NONE unless it has slack. */
  private readonly stepsToSink: Int32Array;
  /** Gives k applicants f(a), and the others nothing. */
  readonly firstChoices: Matching;

  constructor(
    private readonly instance: Instance,
    private readonly workspace: Workspace = new Workspace(),
  ) {
    const { rank, matching, stepsToSink } = fillFirstTiers(instance, workspace);
    this.firstRank = rank;
    this.firstChoices = matching;
    this.stepsToSink = stepsToSink;
    this.secondRank = this.findSecondRanks();
  }

  /** Whether the entry is in f(a). */
  isFirst(applicant: number, entry: number): boolean {
    const { instance } = this;
    return (
      entry !== NONE &&
      instance.listRank[entry] === this.firstRank[applicant] &&
      isOpen(instance, instance.listPost[entry])
    );
  }

  /** Whether the entry, or the last resort, is in s(a). */
  isSecond(applicant: number, entry: number): boolean {
    const rank = this.secondRank[applicant];
    if (entry === NONE) return rank === 0;
    return this.instance.listRank[entry] === rank && this.hasSlack(this.instance.listPost[entry]);
  }

  /** The matchings with k applicants in f(a), and the others in s(a) or "left over" with no post. */
  network(): Flow {
    const { instance, firstRank, secondRank, stepsToSink } = this;
    // Someone whose first tier has slack must use it, or a first choice is lost.
    const allows = (applicant: number, entry: number): boolean =>
      this.isSecond(applicant, entry) ||
      (firstRank[applicant] !== secondRank[applicant] &&
        (entry === NONE || this.isFirst(applicant, entry)));
    const flow = buildFlow(instance, { allows, lowestRank: secondRank }, this.firstChoices);
    for (let node = SINK + 1; node < stepsToSink.length; node++) {
      if (stepsToSink[node] === NONE && stepsToSink[flow.parent[node]] !== NONE) freeze(flow, node);
    }
    return flow;
  }

  /** The network, with as few applicants left over as can be. */
  leaveFewestOver(): Flow {
    const flow = this.network();
    avoidLastResorts(flow, this.workspace, (applicant) => !this.isSecond(applicant, NONE));
    return flow;
  }

  /** Whether an option of the network leaves its applicant with neither f(a) nor s(a). */
  leavesOver(flow: Flow, option: number): boolean {
    return flow.optionEntry[option] === NONE && !this.isSecond(flow.optionMember[option], NONE);
  }

  /** The network at the given matching; null unless that is popular. */
  networkAt(matching: Matching): Flow | null {
    const flow = this.network();
    for (let applicant = 0; applicant < matching.length; applicant++) {
      const option = optionFor(this.instance, flow, applicant, matching[applicant]);
      if (option === NONE || this.leavesOver(flow, option)) return null;
      choose(flow, option);
    }
    return flow.parent.every((_, node) => withinBounds(flow, node)) ? flow : null;
  }

  /** By option of the network: 1 unless it leaves its applicant over. */
  popularOptions(flow: Flow): Uint8Array {
    const kept = new Uint8Array(flow.optionEntry.length);
    for (let option = 0; option < kept.length; option++) {
      kept[option] = this.leavesOver(flow, option) ? 0 : 1;
    }
    return kept;
  }

  private findSecondRanks(): Int32Array {
    const { applicantCount, listStart, listPost, listRank } = this.instance;
    const ranks = new Int32Array(applicantCount);
    for (let applicant = 0; applicant < applicantCount; applicant++) {
      let entry = listStart[applicant];
      while (entry < listStart[applicant + 1] && !this.hasSlack(listPost[entry])) entry++;
      if (entry < listStart[applicant + 1]) ranks[applicant] = listRank[entry];
    }
    return ranks;
  }

  private hasSlack(post: number): boolean {
    return this.stepsToSink[postNode(this.instance, post)] !== NONE;
  }
}

/** All popular matchings, at the given one or else at any. Null when that is not popular, or none is. */
export function popularFace(instance: Instance, matching?: Matching): Face | null {
  const workspace = new Workspace();
  const rules = new PopularRules(instance, workspace);
  const flow = matching ? rules.networkAt(matching) : rules.leaveFewestOver();
  if (!flow || flow.choice.some((option) => rules.leavesOver(flow, option))) return null;
  const popular = toMatching(instance, flow);
  return new Face(instance, narrow(flow, rules.popularOptions(flow)), popular, workspace);
}
