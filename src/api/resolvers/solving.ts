import type { SearchProgress } from '../../service/solving/progress.js';
import type { Resolvers } from '../generated/types.js';

export const solvingResolvers: Resolvers = {
  Subscription: {
    searchProgress: {
      subscribe: (_, { instanceId }, { service }) => service.searches.follow(instanceId),
      resolve: (progress: SearchProgress) => progress,
    },
  },
  Instance: {
    popularity: (instance) => instance,
    solve: ({ id }, args, { service }) => service.solver.solve(id, args),
    popularMatchings: ({ id }, page, { service }) => service.popularSet.list(id, page),
    randomPopularMatching: ({ id }, { seed }, { service }) => service.popularSet.draw(id, seed),
    popularPairs: ({ id }, args, { service }) => service.popularSet.pairs(id, args),
  },
  Popularity: {
    exists: ({ id }, _, { service }) => service.popularSet.exists(id),
    count: async ({ id }, _, { service }) => (await service.popularSet.count(id)).count,
    countIsExact: async ({ id }, _, { service }) => (await service.popularSet.count(id)).exact,
    obstacle: ({ id }, _, { service }) => service.popularSet.obstacle(id),
  },
};
