/**
 * The least margin as a mixed integer program. The problem is NP-hard (McCutchen).
 *
 * Only the prices are integers: two binaries a node, for "at least 1" and "at least 2". The
 * matching may be fractional, because for whole prices the rows below charge it exactly its expected
 * envy, and the cheapest flow is whole. With `below(t)`, the share of an applicant placed worse
 * than tier t, and q a post in tier t:
 *
 *     envy ≥ 1 for below(t)      unless q costs at least 1
 *     envy ≥ 0 for below(t)      unless q costs at least 2
 *     envy ≥ 0 for below(t − 1)  unless q costs at least 1
 *     envy ≥ 0 for the share that is unmatched
 *
 * So the program is linear in the length of the lists.
 */
import { SINK } from '../flow/flow.js';
import { LinearProgram, type Term } from './linear-program.js';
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

export function marginProgram(market: Market): MarginProgram {
  const { flow, seats } = market;
  const program = new LinearProgram();
  const price = addPrices(program, market);
  const placed = Array.from(seats, (): Term[] => []);
  for (let member = 0; member < flow.choice.length; member++) {
    addApplicant(program, market, member, price, placed);
  }
  for (let node = seats.length - 1; node > SINK; node--) {
    if (placed[node].length > seats[node]) program.addRow(0, placed[node], seats[node]);
    const group = flow.parent[node];
    if (group !== SINK) placed[group] = placed[group].concat(placed[node]);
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

function addApplicant(
  program: LinearProgram,
  { flow, rank }: Market,
  member: number,
  price: PriceColumns[],
  placed: Term[][],
): void {
  const lastResort = flow.optionStart[member + 1] - 1;
  // Envy is −1, plus these two.
  const envyFrom0 = program.addColumn({ cost: 1 });
  const envyFrom1 = program.addColumn({ cost: 1 });
  program.offset--;
  let here = program.addColumn({ lower: 1 });
  for (let option = flow.optionStart[member]; option < lastResort;) {
    const below = program.addColumn({});
    const balance: Term[] = [
      [here, -1],
      [below, 1],
    ];
    for (const tier = rank[option]; rank[option] === tier; option++) {
      const share: Term = [program.addColumn({}), 1];
      const { atLeast1, atLeast2 } = price[flow.optionNode[option]];
      balance.push(share);
      placed[flow.optionNode[option]].push(share);
      program.addCover([envyFrom1, atLeast1], [below]);
      program.addCover([envyFrom0, atLeast2], [below]);
      program.addCover([envyFrom0, atLeast1], [here]);
    }
    program.addRow(0, balance, 0);
    here = below;
  }
  program.addCover([envyFrom0], [here]);
}
