/**
 * The least margin as a mixed integer program. It is NP-hard: see docs/algorithms.md, source 3.
 *
 * Only the prices are integers: two binaries a node, for "at least 1" and "at least 2". For whole
 * prices the rest is a flow, so applicants may come in shares. A share of an applicant is
 *
 *  - content (envy −1) at a post, if its tier costs at least 1 and every better post at least 2;
 *  - calm (envy 0) at a post or unmatched, if every better post costs at least 1;
 *  - or else envious (envy 1), and then might as well have no seat.
 *
 * Sums from the end of each list keep the program linear in their length. The rows that cap the
 * content shares at a post by its price are redundant for whole prices, but without such rows the
 * relaxation is always 0, since a popular lottery over matchings always exists.
 */
import { SINK } from '../flow/flow.js';
import { LinearProgram, type Term, termsOf } from './linear-program.js';
import type { Market, Prices } from './prices.js';

export interface MarginProgram {
  program: LinearProgram;
  pricesOf(solution: Float64Array): Prices;
}

/** The columns of a node's price. */
interface PriceColumns {
  atLeast1: number;
  atLeast2: number;
}

/** The columns of the shares that are placed at a node, or below it. */
interface Shares {
  content: number[];
  calm: number[];
}

/** The program leaves out only matchings whose margin is `toBeat` or more. */
export function marginProgram(market: Market, toBeat: number): MarginProgram {
  const { flow, seats } = market;
  const program = new LinearProgram();
  const price = addPrices(program, market);
  const shares = price.map((): Shares => ({ content: [], calm: [] }));
  for (let member = 0; member < flow.choice.length; member++) {
    addApplicant(program, tiersOf(market, member, toBeat), price, shares);
  }

  // By node: its seats that have a price, as a sum over the price columns.
  const pricedSeats = price.map(({ atLeast1 }, node): Term[] => [[atLeast1, seats[node]]]);
  for (let node = seats.length - 1; node > SINK; node--) {
    const { content, calm } = shares[node];
    program.addRow(-Infinity, termsOf([...content, ...calm], 1), seats[node]);
    program.addRow(0, [...pricedSeats[node], ...termsOf(content, -1)], Infinity);
    const group = flow.parent[node];
    if (group === SINK) continue;
    for (const column of content) shares[group].content.push(column);
    for (const column of calm) shares[group].calm.push(column);
    pricedSeats[group].push(pricedSeats[node][0]);
    pricedSeats[group][0][1] -= seats[node];
  }
  return {
    program,
    pricesOf: (solution) =>
      Int32Array.from(price, ({ atLeast1, atLeast2 }) =>
        Math.round(solution[atLeast1] + solution[atLeast2]),
      ),
  };
}

function addPrices(program: LinearProgram, { flow, seats }: Market): PriceColumns[] {
  // A group's price is part of its posts' prices, and must not be charged for their seats too.
  const worth = Array.from(seats);
  flow.parent.forEach((group, post) => {
    if (group > SINK) worth[group] -= seats[post];
  });
  const price = worth.map((cost, node) => {
    const column = { cost, upper: node === SINK ? 0 : 1, integer: true };
    return { atLeast1: program.addColumn(column), atLeast2: program.addColumn(column) };
  });
  price.forEach(({ atLeast1, atLeast2 }, node) => {
    program.addCover([atLeast1], [atLeast2]);
    const group = flow.parent[node];
    if (group <= SINK) return;
    program.addCover([atLeast1], [price[group].atLeast1]);
    program.addCover([atLeast2], [price[group].atLeast2]);
  });
  return price;
}

interface Tier {
  nodes: number[];
  mayBeContent: boolean;
}

/** A member's tiers, without the last resort. */
function tiersOf({ flow, rank, seats }: Market, member: number, toBeat: number): Tier[] {
  const tiers: Tier[] = [];
  // A price of 2 adds at least 1 to the margin for each seat of a post, or 1 in a group.
  const groupsPassed = new Set<number>();
  let seatsPassed = 0;
  for (let option = flow.optionStart[member]; rank[option] !== 0;) {
    const tier: Tier = { nodes: [], mayBeContent: seatsPassed + groupsPassed.size < toBeat };
    for (const tierRank = rank[option]; rank[option] === tierRank; option++) {
      const node = flow.optionNode[option];
      tier.nodes.push(node);
      if (flow.parent[node] === SINK) seatsPassed += seats[node];
      else groupsPassed.add(flow.parent[node]);
    }
    tiers.push(tier);
  }
  return tiers;
}

function addApplicant(
  program: LinearProgram,
  tiers: Tier[],
  price: PriceColumns[],
  shares: Shares[],
): void {
  // Envy counts as 1, less 1 for the calm share and 2 for the content one.
  program.offset++;
  let contentBelow: number[] = [];
  let calmBelow = [program.addColumn({ cost: -1 })];
  for (const { nodes, mayBeContent } of tiers.toReversed()) {
    const addShare = (kind: keyof Shares, cost: number) => (node: number) => {
      const column = program.addColumn({ cost });
      shares[node][kind].push(column);
      return column;
    };
    const content = program.sumOf([
      ...contentBelow,
      ...(mayBeContent ? nodes.map(addShare('content', -2)) : []),
    ]);
    for (const node of nodes) {
      program.addCover([price[node].atLeast1], [...content, ...calmBelow]);
      if (contentBelow.length > 0) program.addCover([price[node].atLeast2], contentBelow);
    }
    contentBelow = content;
    calmBelow = program.sumOf([...calmBelow, ...nodes.map(addShare('calm', -1))]);
  }
  program.addRow(-Infinity, termsOf([...contentBelow, ...calmBelow], 1), 1);
}
