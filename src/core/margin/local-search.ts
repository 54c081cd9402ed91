import { indicesWhere } from '../arrays.js';
import { SINK } from '../flow/flow.js';
import type { Random } from '../random.js';
import { MAX_PRICE, type Market, type Priced, type Prices } from './prices.js';

/** One step in this many may raise the margin by 1, to leave a local optimum. */
const UPHILL_ODDS = 50;

/**
 * Walks from matching to matching by way of their prices, without end: change a price, take the
 * best response, and price that. Yields where it stands after each step.
 */
export function* wander(market: Market, start: Priced, random: Random): Generator<Priced, never> {
  const { seats } = market;
  const inUse = indicesWhere(seats.length, (node) => node !== SINK && seats[node] > 0);
  let current = start;
  for (let gained = true; ;) {
    const prices: Prices = gained ? current.prices : nudge(market, current.prices, inUse, random);
    const { matching, bound } = market.respond(prices);
    const next = market.price(matching);
    gained = next.margin < current.margin;
    const allowance = random(UPHILL_ODDS) === 0 ? 1 : 0;
    if (next.margin <= current.margin + allowance) {
      current = bound === next.margin ? { ...next, prices } : next;
    }
    yield current;
  }
}

/** The prices with one changed at random, and as few others as the groups require. */
function nudge(market: Market, original: Prices, inUse: Int32Array, random: Random): Prices {
  const { parent } = market.flow;
  const prices = original.slice();
  const node = inUse[random(inUse.length)];
  const price = (original[node] + 1 + random(MAX_PRICE)) % (MAX_PRICE + 1);
  prices[node] = price;
  prices[parent[node]] = Math.min(prices[parent[node]], price);
  parent.forEach((above, post) => {
    if (above === node && original[post] <= Math.max(price, original[node])) prices[post] = price;
  });
  return prices;
}
