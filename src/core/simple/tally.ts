import { type ExactCost, movesCost, weightCost } from '../exact-cost.js';
import { type Instance, NONE } from '../instance.js';
import type { Objective } from '../objective.js';
import { type RankScale, rankScale } from '../rank-scale.js';
import { LevelSet } from './level-set.js';
import type { ReducedGraph } from './reduced-graph.js';

/** The net effect on the objective of the moves since the last reset. */
export interface Tally {
  /** An applicant leaves this option for their other one. */
  move(option: number): void;
  isGain(): boolean;
  reset(): void;
}

/** Up to here, looking at every rank is quicker than keeping track of those that changed. */
const FEW_RANKS = 12;

export function tallyFor(instance: Instance, graph: ReducedGraph, objective: Objective): Tally {
  switch (objective.criterion) {
    case 'MAX_WEIGHT':
    case 'MIN_WEIGHT':
      return new ExactTally(graph, weightCost(instance, objective));
    case 'FEWEST_MOVES':
      return new ExactTally(graph, movesCost(objective));
    default: {
      const ProfileTally = graph.worstRank <= FEW_RANKS ? DenseTally : SparseTally;
      return new ProfileTally(graph.optionRank, rankScale(objective.criterion, graph.worstRank));
    }
  }
}

/** A profile change. Each operation takes O(ranks). */
class DenseTally implements Tally {
  /** By level. */
  protected readonly change: Float64Array;

  constructor(
    protected readonly optionRank: Int32Array,
    protected readonly scale: RankScale,
  ) {
    this.change = new Float64Array(scale.level.length);
  }

  move(option: number): void {
    const { level, amount } = this.scale;
    const from = this.optionRank[option];
    const to = this.optionRank[option ^ 1];
    this.change[level[from]] -= amount[from];
    this.change[level[to]] += amount[to];
  }

  isGain(): boolean {
    const { change } = this;
    for (let level = 0; level < change.length; level++) {
      if (change[level] !== 0) return change[level] < 0;
    }
    return false;
  }

  reset(): void {
    const { change } = this;
    for (let level = 0; level < change.length; level++) change[level] = 0;
  }
}

/** A profile change over many ranks. Each operation takes amortised O(log ranks). */
class SparseTally extends DenseTally {
  /** Holds every level whose change is not 0, and maybe others. */
  private readonly touched = new LevelSet(this.change.length);

  override move(option: number): void {
    super.move(option);
    this.touched.add(this.scale.level[this.optionRank[option]]);
    this.touched.add(this.scale.level[this.optionRank[option ^ 1]]);
  }

  override isGain(): boolean {
    const { change, touched } = this;
    for (let level = touched.first(); level !== NONE; level = touched.first()) {
      if (change[level] !== 0) return change[level] < 0;
      touched.delete(level);
    }
    return false;
  }

  override reset(): void {
    const { change, touched } = this;
    for (let level = touched.first(); level !== NONE; level = touched.first()) {
      change[level] = 0;
      touched.delete(level);
    }
  }
}

class ExactTally implements Tally {
  private change = 0n;

  constructor(
    private readonly graph: ReducedGraph,
    private readonly cost: ExactCost,
  ) {}

  move(option: number): void {
    this.change += this.costOf(option ^ 1) - this.costOf(option);
  }

  isGain(): boolean {
    return this.change < 0n;
  }

  reset(): void {
    this.change = 0n;
  }

  private costOf(option: number): bigint {
    const { applicant, optionPost, optionRank } = this.graph;
    return this.cost(applicant[option >> 1], optionPost[option], optionRank[option]);
  }
}
