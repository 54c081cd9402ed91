import { afterAll, beforeAll } from 'vitest';
import type { Result, TestClient } from '../../support/client.js';
import type { Environment } from '../../support/command.js';
import { startServer, type TestServer } from '../../support/server.js';
import type { InstanceInput } from './instances.js';

export const ASSIGNMENTS = 'assignments(first: 10000) { nodes { applicant post } }';
export const MOVES = 'moves { nodes { applicant from to } }';

export type Allocation = Record<string, string | null>;

/** The operations that tests need in order to get to what they test. */
export class Api {
  constructor(public client: Pick<TestClient, 'data'>) {}

  /** The value of one mutation, such as `createSeries(name: "x") { id }`. */
  async mutate(field: string): Promise<any> {
    return (await this.client.data(`mutation { result: ${field} }`)).result;
  }

  async query(field: string): Promise<any> {
    return (await this.client.data(`{ result: ${field} }`)).result;
  }

  async create(input: InstanceInput): Promise<string> {
    const query = 'mutation ($input: InstanceInput!) { createInstance(input: $input) { id } }';
    return (await this.client.data(query, { input })).createInstance.id;
  }

  async revise(id: string, input: object): Promise<string> {
    const query =
      'mutation ($id: ID!, $input: RevisionInput!) { reviseInstance(id: $id, input: $input) { id } }';
    return (await this.client.data(query, { id, input })).reviseInstance.id;
  }

  instance(id: string, selection: string): Promise<any> {
    return this.query(`instance(id: "${id}") { ${selection} }`);
  }

  matching(id: string, selection: string): Promise<any> {
    return this.query(`matching(id: "${id}") { ${selection} }`);
  }

  exploration(id: string, selection: string): Promise<any> {
    return this.query(`exploration(id: "${id}") { ${selection} }`);
  }

  async solve(id: string, args = 'seed: 0', selection = 'cached matching { id }'): Promise<any> {
    return (await this.instance(id, `solve(${args}) { ${selection} }`)).solve;
  }

  async record(instanceId: string, allocation: Allocation): Promise<string> {
    const assignments = Object.entries(allocation).map(([applicant, post]) => ({
      applicant,
      post,
    }));
    const query = `mutation ($instanceId: ID!, $assignments: [AssignmentInput!]!) {
      recordMatching(instanceId: $instanceId, assignments: $assignments) { id }
    }`;
    return (await this.client.data(query, { instanceId, assignments })).recordMatching.id;
  }

  /** A new instance, and an exploration from one of its popular matchings. */
  async explore(input: InstanceInput) {
    const instanceId = await this.create(input);
    const startId: string = (await this.solve(instanceId)).matching.id;
    const { id } = await this.mutate(`startExploration(matchingId: "${startId}") { id }`);
    return { id: id as string, instanceId, startId, switches: await this.switchesOn(id) };
  }

  async switchesOn(explorationId: string): Promise<string[]> {
    const selection = 'current { switchingGraph { switches(first: 1000) { nodes { id } } } }';
    const { current } = await this.exploration(explorationId, selection);
    return current.switchingGraph.switches.nodes.map(({ id }) => id);
  }

  apply(explorationId: string, switchId: string, selection = 'number'): Promise<any> {
    return this.mutate(
      `applySwitch(explorationId: "${explorationId}", switchId: "${switchId}") { ${selection} }`,
    );
  }

  undo(explorationId: string, selection = 'number'): Promise<any> {
    return this.mutate(`undoSwitch(explorationId: "${explorationId}") { ${selection} }`);
  }
}

export class ServerApi extends Api {
  declare client: TestServer;

  /** The code of an operation's first error, with the paths of its problems. */
  async failure(query: string, variables?: Record<string, unknown>) {
    return failureOf(await this.client.request(query, variables));
  }
}

export async function startApi(env?: Environment): Promise<ServerApi> {
  return new ServerApi(await startServer(env));
}

/** One server for a test file. `env` is read when the server starts. */
export function useApi(env: () => Environment = () => ({})): ServerApi {
  const api = new ServerApi(undefined);
  beforeAll(async () => {
    api.client = await startServer(env());
  });
  afterAll(() => api.client.stop());
  return api;
}

export function failureOf({ errors }: Result) {
  const { code, problems } = errors?.[0].extensions ?? {};
  return { code, ...(problems && { paths: problems.map(({ path }) => path) }) };
}

export function badInput(...paths: (string | number)[][]) {
  return { code: 'BAD_USER_INPUT', paths };
}

/** From a matching whose ASSIGNMENTS were selected. */
export function allocationOf(matching: any): Allocation {
  return Object.fromEntries(
    matching.assignments.nodes.map(({ applicant, post }) => [applicant, post]),
  );
}

export function afterMoves(allocation: Allocation, moves: any): Allocation {
  const moved = moves.nodes.map(({ applicant, to }) => [applicant, to]);
  return { ...allocation, ...Object.fromEntries(moved) };
}
