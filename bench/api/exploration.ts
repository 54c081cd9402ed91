import type { Subscription } from '../../test/support/client.js';
import type { TestServer } from '../../test/support/server.js';
import { checkEqual } from '../report.js';

const SOLVE = `query ($id: ID!) { instance(id: $id) { solve(criterion: GENEROUS) { matching { id } } } }`;
const START = `mutation ($matchingId: ID!) {
  startExploration(matchingId: $matchingId) {
    id
    current { switchingGraph { components(first: 1000, withSwitches: true) {
      nodes { switches(first: 1) { nodes { id moves { totalCount } } } }
    } } }
  }
}`;
const FOLLOW = `subscription ($id: ID!) {
  switchApplied(explorationId: $id, afterStep: 0) {
    number
    switch { moves { nodes { applicant from to } } }
    profile { counts unmatched }
  }
}`;
const APPLY = `mutation ($id: ID!, $switchId: ID!) { applySwitch(explorationId: $id, switchId: $switchId) { number } }`;
const MOST_MOVES = 4;

interface OfferedComponent {
  switches: { nodes: { id: string; moves: { totalCount: number } }[] };
}

export interface Exploration {
  follow(): Subscription;
  /** Applies the next short switch. Gives the milliseconds until all the subscribers have it. */
  step(subscribers: Subscription[]): Promise<number>;
}

export async function explore(server: TestServer, instanceId: string): Promise<Exploration> {
  const { instance } = await server.data(SOLVE, { id: instanceId });
  const { startExploration } = await server.data(START, { matchingId: instance.solve.matching.id });
  const { id, current } = startExploration;
  const switchIds = (current.switchingGraph.components.nodes as OfferedComponent[])
    .map(({ switches }) => switches.nodes[0])
    .filter(({ moves }) => moves.totalCount <= MOST_MOVES)
    .map((offered) => offered.id);
  let taken = 0;
  return {
    follow: () => server.subscribe(FOLLOW, { id }),
    async step(subscribers) {
      const arriving = Promise.all(subscribers.map((subscriber) => subscriber.take(1)));
      const started = performance.now();
      const applying = server.data(APPLY, { id, switchId: switchIds[taken++] });
      const [ms] = await Promise.all([arriving.then(() => performance.now() - started), applying]);
      for (const [{ switchApplied }] of await arriving)
        checkEqual('The step', switchApplied.number, taken);
      return ms;
    },
  };
}
