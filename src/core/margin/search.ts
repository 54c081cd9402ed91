/**
 * The least unpopular matching that can be found in a given time.
 *
 * It starts from the quick fallback, improves that by local search, and lets an integer program
 * improve it further or prove it the best. Every margin reported comes from an audit, so the solver
 * is trusted only for the lower bound. What time is left goes to the criterion.
 */
import { type Objective, stagesOf } from '../criteria/criteria.js';
import { isBetter } from '../criteria/is-better.js';
import type { Instance, Matching } from '../instance.js';
import { type Random, seededRandom } from '../random.js';
import { shuffleBySeed } from '../seed.js';
import { solvePopular } from '../solve.js';
import { Clock, pace } from './clock.js';
import { quickFallback } from './fallback.js';
import { wander } from './local-search.js';
import { Market, type Priced } from './prices.js';
import { marginProgram } from './program.js';

/** The margin is proven the least exactly when it equals the lower bound. */
export interface SearchState {
  matching: Matching;
  margin: number;
  lowerBound: number;
}

export interface SearchOptions {
  /** In seconds. The fallback is found however short it is. */
  timeLimit: number;
  /** Where an earlier search for the same objective stopped. */
  resume?: SearchState;
  /** Called with the starting point, and then with every gain. */
  onProgress?: (state: SearchState) => void;
}

/** A larger integer program would not get past its first relaxation, and could overrun. */
const PROGRAM_OPTIONS_A_SECOND = 1500;
const MAX_PROGRAM_OPTIONS = 100_000;
/** A walk ends after this many steps without a gain. */
const PATIENCE = 300;
/** Local search hands over to the integer program after this many walks without a gain … */
const FRUITLESS_WALKS = 6;
/** … or at this share of the time. */
const LOCAL_SEARCH_SHARE = 0.3;
/** The share of the time after which the criterion gets its turn. */
const MARGIN_SHARE = 0.9;
const CRITERION_STEPS = 100;

/** Blocks its thread. Gives the best popular matching where there is one. */
export async function searchLeastUnpopular(
  instance: Instance,
  objective: Objective,
  options: SearchOptions,
): Promise<SearchState> {
  const clock = new Clock(options.timeLimit);
  const { resume, onProgress } = options;
  const popular = resume?.margin ? null : solvePopular(instance, objective);
  if (popular) return { matching: popular, margin: 0, lowerBound: 0 };

  const shuffled = shuffleBySeed(instance, objective);
  const restore = (state: SearchState): SearchState => ({
    ...state,
    matching: shuffled.restore(state.matching),
  });
  const search = new Search(
    shuffled.instance,
    shuffled.objective,
    resume ? shuffled.shuffle(resume.matching) : quickFallback(shuffled.instance),
    resume?.lowerBound ?? 1,
    (state) => onProgress?.(restore(state)),
  );
  // Seed a resumed search by its new limit, so that it does not repeat the earlier random walk.
  await search.run(clock, seededRandom(resume ? Math.round(1000 * options.timeLimit) : 0));
  return restore(search.state);
}

class Search {
  private readonly market: Market;
  private best: Priced;

  constructor(
    private readonly instance: Instance,
    private readonly objective: Objective,
    start: Matching,
    private lowerBound: number,
    private readonly report: (state: SearchState) => void,
  ) {
    this.market = new Market(instance);
    this.best = this.market.price(start);
    report(this.state);
  }

  get state(): SearchState {
    return { matching: this.best.matching, margin: this.best.margin, lowerBound: this.lowerBound };
  }

  private get proven(): boolean {
    return this.best.margin === this.lowerBound;
  }

  async run(clock: Clock, random: Random): Promise<void> {
    // Keep back time for one pass over the criterion, which takes about as long as the fallback did.
    const reserve = clock.elapsed();
    const timeForMargin = (): number => clock.left(MARGIN_SHARE) - reserve;
    const programSize = Math.min(MAX_PROGRAM_OPTIONS, PROGRAM_OPTIONS_A_SECOND * clock.limit);
    if (this.market.rank.length <= programSize) {
      this.searchLocally(random, FRUITLESS_WALKS, () => clock.left(LOCAL_SEARCH_SHARE));
      if (!this.proven && timeForMargin() > 0) await this.solveProgram(timeForMargin);
    }
    this.searchLocally(random, Infinity, timeForMargin);
    this.serveCriterion(random, () => clock.left(1));
  }

  /** Starts walk after walk from the best matching. Every second one is focused; see `wander`. */
  private searchLocally(random: Random, mostFruitless: number, timeLeft: () => number): void {
    const patience = Math.min(PATIENCE, this.market.rank.length);
    const hasTime = pace(timeLeft);
    for (let walks = 0, fruitless = 0; fruitless < mostFruitless; walks++, fruitless++) {
      const walk = wander(this.market, this.best, random, walks % 2 === 0);
      for (let idle = 0; idle < patience; idle++) {
        if (this.proven || !hasTime()) return;
        if (this.offer(walk.next().value)) idle = fruitless = 0;
      }
    }
  }

  private async solveProgram(timeLeft: () => number): Promise<void> {
    const { market } = this;
    const { program, pricesOf } = marginProgram(market, this.best.margin);
    await program.hunt({
      toBeat: this.best.margin,
      timeLeft,
      onSolution: (solution) =>
        this.offer(market.price(market.respond(pricesOf(solution)).matching)),
      onBound: (bound) => {
        if (this.proven || bound <= this.lowerBound) return;
        this.lowerBound = Math.min(bound, this.best.margin);
        this.report(this.state);
      },
      shouldStop: () => this.proven,
    });
  }

  /** Tries the best response to the best prices, and to equally good prices near them. */
  private serveCriterion(random: Random, timeLeft: () => number): void {
    const { instance, market } = this;
    const stages = stagesOf(instance, this.objective);
    const walk = wander(market, this.best, random, false);
    const hasTime = pace(timeLeft);
    let tried: Priced | undefined;
    for (let step = 0; step < CRITERION_STEPS && hasTime(); step++) {
      const current = step === 0 ? this.best : walk.next().value;
      if (current === tried || current.margin > this.best.margin) continue;
      tried = current;
      const response = market.bestResponse(current.prices, stages);
      if (
        current.margin < this.best.margin ||
        isBetter(instance, stages, response, this.best.matching)
      ) {
        this.best = market.price(response);
        this.report(this.state);
      }
    }
  }

  private offer(candidate: Priced): boolean {
    if (candidate.margin >= this.best.margin) return false;
    this.best = candidate;
    this.report(this.state);
    return true;
  }
}
