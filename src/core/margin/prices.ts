/**
 * The margin by duality.
 *
 * Give each post and group a price of 0, 1 or 2, a post's at least its group's. An applicant's envy
 * is the most that they would gain by moving: their vote for a post, less its price. The total envy,
 * plus what the seats are worth at those prices, bounds a matching's margin, and the best prices
 * reach it. For fixed prices, the matchings with the least bound are one minimum-cost flow.
 */
import { auditWithPrices } from '../audit.js';
import type { Stage } from '../criteria/stage.js';
import { Face } from '../flow/face.js';
import { wholeFlow } from '../flow/build.js';
import {
  copyWholeFlow,
  type Flow,
  optionFor,
  rankOfOption,
  SINK,
  toMatching,
} from '../flow/flow.js';
import { minimise } from '../flow/min-cost.js';
import { bestOf } from '../flow/stages.js';
import { Workspace } from '../flow/workspace.js';
import type { Instance, Matching } from '../instance.js';

export const MAX_PRICE = 2;

/** By node. */
export type Prices = Int32Array;

/** A matching, its margin, and prices that show it. */
export interface Priced {
  matching: Matching;
  margin: number;
  prices: Prices;
}

export class Market {
  /** The network of all matchings, at the last one found. */
  readonly flow: Flow;
  /** By node: its capacity, or the demand for it where that is less. */
  readonly seats: Int32Array;
  /** By option. */
  readonly rank: Int32Array;
  private readonly workspace = new Workspace();

  constructor(private readonly instance: Instance) {
    const flow = wholeFlow(instance);
    const seats = new Int32Array(flow.parent.length);
    for (const node of flow.optionNode) seats[node]++;
    for (let node = seats.length - 1; node > SINK; node--) {
      seats[node] = Math.min(seats[node], flow.maxRise[node]);
      seats[flow.parent[node]] += seats[node];
    }
    this.flow = flow;
    this.seats = seats;
    this.rank = flow.optionEntry.map((_, option) => rankOfOption(instance, flow, option));
  }

  /** Audits a matching. */
  price(matching: Matching): Priced {
    const { margin, price } = auditWithPrices(this.instance, matching);
    const { parent } = this.flow;
    const prices = new Int32Array(parent.length);
    for (let node = SINK + 1; node < parent.length; node++) {
      prices[node] = Math.min(MAX_PRICE, Math.max(prices[parent[node]], price[node] - price[SINK]));
    }
    return { matching, margin, prices };
  }

  /** A matching with the least bound at these prices. Its margin may be lower still. */
  respond(prices: Prices): { matching: Matching; bound: number } {
    const { flow, seats } = this;
    const envy = this.envy(prices);
    minimise(flow, { option: envy }, this.workspace);
    let bound = flow.choice.reduce((sum, option) => sum + envy[option], 0);
    for (let node = SINK + 1; node < seats.length; node++) {
      bound += seats[node] * (prices[node] - prices[flow.parent[node]]);
    }
    return { matching: toMatching(this.instance, flow), bound };
  }

  /** Of the matchings with the least bound at these prices, the best by these stages. */
  bestResponse(prices: Prices, stages: Stage[]): Matching {
    const face = new Face(this.instance, copyWholeFlow(this.flow));
    face.keepCheapest(this.envy(prices));
    return bestOf(face, stages);
  }

  /** For each applicant who adds to the margin: their posts, down to the one that they hold. */
  suspects({ matching, prices }: Priced): number[] {
    const { instance, flow } = this;
    const envy = this.envy(prices);
    const nodes: number[] = [];
    matching.forEach((post, applicant) => {
      const held = optionFor(instance, flow, applicant, post);
      if (envy[held] + prices[flow.optionNode[held]] === 0) return;
      for (let option = flow.optionStart[applicant]; option <= held; option++) {
        if (flow.optionNode[option] !== SINK) nodes.push(flow.optionNode[option]);
      }
    });
    return nodes;
  }

  /** By option: the envy of an applicant who holds it. */
  private envy(prices: Prices): Float64Array {
    const { optionStart, optionNode, choice } = this.flow;
    const { rank } = this;
    const envy = new Float64Array(rank.length);
    for (let member = 0; member < choice.length; member++) {
      let cheapestBetter = MAX_PRICE;
      // The last resort is the last tier, and free.
      for (let tier = optionStart[member]; tier < optionStart[member + 1];) {
        let cheapestTied = MAX_PRICE;
        let end = tier;
        for (; end < optionStart[member + 1] && rank[end] === rank[tier]; end++) {
          cheapestTied = Math.min(cheapestTied, prices[optionNode[end]]);
        }
        const tierEnvy = Math.max(1 - cheapestBetter, -cheapestTied);
        while (tier < end) envy[tier++] = tierEnvy;
        cheapestBetter = Math.min(cheapestBetter, cheapestTied);
      }
    }
    return envy;
  }
}
