import { weightCost } from '../exact-cost.js';
import { type Instance, type Matching, NONE } from '../instance.js';
import type { Objective } from '../objective.js';
import { type RankCriterion, rankScale } from '../rank-scale.js';
import { type Flow, freeze, postOfOption, rankOfOption, SINK, toMatching } from './flow.js';
import { minimise } from './min-cost.js';
import { minimiseExactly } from './min-exact-cost.js';
import { restrict } from './restrict.js';

/** A small whole cost for an entry of an applicant's list, or for their last resort (NONE). */
export type EntryCost = (applicant: number, entry: number) => number;

/**
 * The matchings that are still in the running, a face of the flow polytope, and one of them.
 * Each stage keeps those of least cost, by fixing every arc whose reduced cost is not zero.
 */
export class Face {
  /** The matching also holds the posts of the applicants who are not members of the flow. */
  constructor(
    private readonly instance: Instance,
    private flow: Flow,
    readonly matching: Matching = toMatching(instance, flow),
  ) {}

  keepCheapest(costOf: EntryCost): void {
    const { applicant, optionMember, optionEntry } = this.flow;
    const cost = new Float64Array(optionEntry.length);
    for (let option = 0; option < cost.length; option++) {
      cost[option] = costOf(applicant[optionMember[option]], optionEntry[option]);
    }
    this.keepCheapestOptions(cost);
  }

  /** One stage, with costs by option of the present flow. */
  keepCheapestOptions(cost: Float64Array): void {
    const { flow } = this;
    const { parent, choice, optionStart, optionNode } = flow;
    const price = minimise(flow, { option: cost });
    toMatching(this.instance, flow, this.matching);
    for (let node = SINK + 1; node < parent.length; node++) {
      if (price[node] !== price[parent[node]]) freeze(flow, node);
    }
    const kept = new Uint8Array(cost.length);
    for (let member = 0; member < choice.length; member++) {
      const least = cost[choice[member]] + price[optionNode[choice[member]]];
      for (let option = optionStart[member]; option < optionStart[member + 1]; option++) {
        kept[option] = cost[option] + price[optionNode[option]] === least ? 1 : 0;
      }
    }
    this.flow = restrict(flow, kept);
  }

  /** The best matching that is left. No stage may follow. */
  best(objective: Objective): Matching {
    const { instance } = this;
    switch (objective.criterion) {
      case 'MAX_WEIGHT':
      case 'MIN_WEIGHT':
        this.takeLightest(objective);
        break;
      case 'FEWEST_MOVES':
        this.keepCheapest((applicant, entry) => {
          const post = entry === NONE ? NONE : instance.listPost[entry];
          return post === objective.baseline?.[applicant] ? 0 : 1;
        });
        this.keepBestProfile('MIN_COST');
        break;
      default:
        this.keepBestProfile(objective.criterion);
    }
    return this.matching;
  }

  /** A stage for each level of the criterion's scale that any option still has. */
  private keepBestProfile(criterion: RankCriterion): void {
    let ranks = this.optionRanks();
    const worstRank = ranks.reduce((worst, rank) => Math.max(worst, rank), 0);
    const { level, amount } = rankScale(criterion, worstRank);
    for (let levelsDone = 0; ; ranks = this.optionRanks()) {
      const { choice, optionMember } = this.flow;
      // Levels that only cost, and that nobody is at, go in one stage: it just drops their options.
      let firstLevel = Infinity;
      let firstContested = Infinity;
      for (let option = 0; option < ranks.length; option++) {
        const rank = ranks[option];
        if (amount[rank] === 0 || level[rank] < levelsDone || level[rank] >= firstContested)
          continue;
        firstLevel = Math.min(firstLevel, level[rank]);
        if (amount[rank] < 0 || choice[optionMember[option]] === option)
          firstContested = level[rank];
      }
      if (firstLevel === Infinity) return;
      levelsDone = Math.max(firstLevel + 1, firstContested);
      const cost = new Float64Array(ranks.length);
      for (let option = 0; option < ranks.length; option++) {
        const rank = ranks[option];
        if (level[rank] >= firstLevel && level[rank] < levelsDone) cost[option] = amount[rank];
      }
      this.keepCheapestOptions(cost);
    }
  }

  private optionRanks(): Int32Array {
    const ranks = new Int32Array(this.flow.optionEntry.length);
    for (let option = 0; option < ranks.length; option++) {
      ranks[option] = rankOfOption(this.instance, this.flow, option);
    }
    return ranks;
  }

  private takeLightest(objective: Objective): void {
    const { instance, flow } = this;
    const costOf = weightCost(instance, objective);
    const costs = Array.from(flow.optionMember, (member, option) =>
      costOf(
        flow.applicant[member],
        postOfOption(instance, flow, option),
        rankOfOption(instance, flow, option),
      ),
    );
    minimiseExactly(flow, costs);
    toMatching(instance, flow, this.matching);
  }
}
