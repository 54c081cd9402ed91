import type { StepView } from '../../service/exploring/history.js';
import { switchIdOf } from '../../service/exploring/switch-handle.js';
import type { Resolvers } from '../generated/types.js';

export const switchingResolvers: Resolvers = {
  Query: {
    exploration: (_, { id }, { service }) => service.explorations.find(id),
  },
  Mutation: {
    startExploration: (_, args, { service }) => service.explorations.start(args),
    applySwitch: (_, { switchId, ...request }, { service }) =>
      service.explorations.applySwitch(request, switchId),
    undoSwitch: (_, request, { service }) => service.explorations.undoSwitch(request),
    switchTo: (_, { matchingId, ...request }, { service }) =>
      service.explorations.switchTo(request, matchingId),
    deleteExploration: (_, { id }, { service }) => service.explorations.delete(id),
  },
  Subscription: {
    switchApplied: {
      subscribe: (_, { explorationId, afterStep }, { service }) =>
        service.history.follow(explorationId, afterStep ?? null),
      resolve: (step: StepView) => step,
    },
  },
  Instance: {
    explorations: ({ id }, page, { service }) => service.explorations.ofInstance(id, page),
  },
  SwitchingGraph: {
    components: (graph, args, { service }) => service.switching.components(graph, args),
    switches: (graph, args, { service }) => service.switching.switches(graph, args),
  },
  Component: {
    arcs: (component, page, { service }) => service.switching.arcs(component, page),
    switches: (component, page, { service }) => service.switching.switchesIn(component, page),
  },
  Switch: {
    id: (handle) => switchIdOf(handle),
    kind: async (handle) => (await handle.load()).kind,
    moves: (handle, page, { service }) => service.switching.moves(handle, page),
    profileChange: (handle, _, { service }) => service.switching.profileChange(handle),
  },
  Exploration: {
    instance: ({ instanceId }, _, { service }) => service.instances.get(instanceId),
    start: ({ startId }, _, { service }) => service.matchings.get(startId),
    current: (exploration, _, { service }) => service.history.current(exploration),
    canUndo: ({ lastInForce }) => lastInForce > 0,
    steps: (exploration, page, { service }) => service.history.steps(exploration, page),
  },
};
