import { NONE, rankOf } from '../core/instance.js';
import { applyMoves } from '../core/moves.js';
import type { NamedInstance } from '../core/named/named-instance.js';
import { indexOfName, nameAt } from '../core/named/roster.js';
import type { Instances } from './instances.js';
import { checkPageOfMatchings, type MatchingHandle, type Matchings } from './matchings.js';
import type { Resources } from './resources.js';
import { type CountedPage, type Page, type PageArguments, Pager } from './support/paging.js';
import type { MeasuredMatching } from './tasks/matchings.js';
import type { ObstacleView, PairList, Variant } from './tasks/popular.js';

export interface PairView {
  applicant: string;
  post: string;
  rank: number;
  mayBeUnmatched: boolean;
  fixed: boolean;
}

const DEFAULT_PAGE_SIZE = 10;

/** Questions about all the popular matchings of an instance. */
export class PopularSet {
  constructor(
    private readonly resources: Resources,
    private readonly instances: Instances,
    private readonly matchings: Matchings,
  ) {}

  exists(instanceId: string): Promise<boolean> {
    return this.remember(instanceId, 'exists', ({ instance }) =>
      this.resources.tasks.run(instanceId, 'popularExists', instance),
    );
  }

  count(instanceId: string): Promise<{ count: bigint; exact: boolean }> {
    return this.remember(instanceId, 'count', ({ instance }) =>
      this.resources.tasks.run(instanceId, 'countPopular', instance),
    );
  }

  async obstacle(instanceId: string): Promise<ObstacleView | null> {
    if (await this.exists(instanceId)) return null;
    return this.remember(instanceId, 'obstacle', (named) =>
      this.resources.tasks.run(instanceId, 'describeObstacle', named),
    );
  }

  async list(instanceId: string, { first, after }: PageArguments): Promise<Page<MatchingHandle>> {
    const page = { first: first ?? DEFAULT_PAGE_SIZE, after };
    const pager = new Pager(['popularMatchings', instanceId], page);
    const { instance } = await this.instances.content(instanceId);
    checkPageOfMatchings(instance, pager.size);
    const base = await this.base(instanceId);
    if (!base) return pager.ofUncounted([], false);
    const variants = await this.resources.tasks.run(
      instanceId,
      'listPopular',
      instance,
      base.matching,
      pager.start,
      pager.size + 1,
    );
    const nodes = this.handlesFor(instanceId, base, variants.slice(0, pager.size));
    return pager.ofUncounted(nodes, variants.length > pager.size);
  }

  async draw(instanceId: string, seed: number): Promise<MatchingHandle | null> {
    const base = await this.base(instanceId);
    if (!base) return null;
    const variant = await this.remember(instanceId, `draw ${seed}`, ({ instance }) =>
      this.resources.tasks.run(instanceId, 'drawPopular', instance, base.matching, seed),
    );
    return variant && this.handlesFor(instanceId, base, [variant])[0];
  }

  async pairs(
    instanceId: string,
    args: PageArguments & { applicant?: string | null },
  ): Promise<CountedPage<PairView>> {
    const pager = new Pager(['popularPairs', instanceId, args.applicant ?? null], args);
    const named = await this.instances.content(instanceId);
    const pairs = await this.remember(instanceId, 'pairs', () =>
      this.resources.tasks.run(instanceId, 'listPopularPairs', named),
    );
    if (!pairs) return pager.ofNodes(0, []);
    if (args.applicant == null) {
      const { order } = pairs;
      return pager.ofRange(order.length, (position) => pairView(named, pairs, order[position]));
    }
    const applicant = indexOfName(named.applicants, args.applicant);
    if (applicant === NONE) return pager.ofNodes(0, []);
    const [start, end] = pairs.start.subarray(applicant);
    return pager.ofRange(end - start, (position) => pairView(named, pairs, start + position));
  }

  /** One popular matching, against which the others are held and stored; null if there is none. */
  private base(instanceId: string): Promise<MeasuredMatching | null> {
    return this.remember(instanceId, 'base', ({ instance }) =>
      this.resources.tasks.run(instanceId, 'anyPopular', instance),
    );
  }

  private handlesFor(
    instanceId: string,
    base: MeasuredMatching,
    variants: Variant[],
  ): MatchingHandle[] {
    const baseHandle = this.matchings.computed(instanceId, base, { margin: 0 });
    return variants.map(({ moves, profile }) =>
      this.matchings.lazy({
        instanceId,
        profile,
        margin: 0,
        base: () => Promise.resolve(baseHandle),
        compute: () => {
          const matching = base.matching.slice();
          applyMoves(matching, moves);
          return Promise.resolve(matching);
        },
      }),
    );
  }

  private remember<T>(
    instanceId: string,
    key: string,
    compute: (named: NamedInstance) => Promise<T>,
  ): Promise<T> {
    return this.resources.cache.remember(instanceId, key, async () =>
      compute(await this.instances.content(instanceId)),
    );
  }
}

function pairView(named: NamedInstance, pairs: PairList, pair: number): PairView {
  const applicant = pairs.applicant[pair];
  const mayBeUnmatched = pairs.mayBeUnmatched[applicant] !== 0;
  return {
    applicant: nameAt(named.applicants, applicant),
    post: nameAt(named.posts, pairs.post[pair]),
    rank: rankOf(named.instance, applicant, pairs.post[pair]),
    mayBeUnmatched,
    fixed: !mayBeUnmatched && pairs.start[applicant + 1] - pairs.start[applicant] === 1,
  };
}
