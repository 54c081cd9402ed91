import type { RoundRow } from '../../service/rounds.js';
import type { Resolvers } from '../generated/types.js';

export const roundResolvers: Resolvers = {
  Query: {
    series: (_, { id }, { service }) => service.rounds.findSeries(id),
    allSeries: (_, page, { service }) => service.rounds.listSeries(page),
    round: (_, { id }, { service }) => service.rounds.find(id),
  },
  Mutation: {
    createSeries: (_, { name }, { service }) => service.rounds.createSeries(name),
    deleteSeries: (_, { id }, { service }) => service.rounds.deleteSeries(id),
    addRound: (_, { seriesId, instanceId, name }, { service }) =>
      service.rounds.add(seriesId, instanceId, name),
    deleteRound: (_, { id }, { service }) => service.rounds.delete(id),
    decideRound: (_, { roundId, matchingId, note }, { service }) =>
      service.rounds.decide(roundId, matchingId, note ?? null),
  },
  Subscription: {
    roundChanged: {
      subscribe: (_, { seriesId }, { service }) => service.rounds.follow(seriesId),
      resolve: (round: RoundRow) => round,
    },
  },
  Series: {
    rounds: ({ id }, page, { service }) => service.rounds.ofSeries(id, page),
    history: ({ id }, { applicant }, { service }) => service.rounds.history(id, applicant),
  },
  Round: {
    series: ({ seriesId }, _, { service }) => service.rounds.getSeries(seriesId),
    instance: ({ instanceId }, _, { service }) => service.instances.get(instanceId),
    matching: (round, _, { service }) => service.rounds.matchingOf(round),
    changes: (round, _, { service }) => service.rounds.changesIn(round),
  },
  Decision: {
    matching: ({ matchingId }, _, { service }) => service.matchings.get(matchingId),
  },
};
