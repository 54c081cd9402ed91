// The smallest instance with a switch: two applicants with one list, who can always swap posts.
import type { Result, TestClient } from './client.js';

export const CREATE_INSTANCE = `mutation ($input: InstanceInput!) {
  createInstance(input: $input) { id }
}`;

export const STEP_NUMBERS = `subscription ($id: ID!) {
  switchApplied(explorationId: $id, afterStep: 0) { number }
}`;

export function swapInstance(names = ['ann', 'bob']) {
  return { name: 'swap', applicants: names.map((name) => ({ name, preferences: ['p', 'q'] })) };
}

export async function createSwapInstance(client: TestClient, names?: string[]): Promise<string> {
  return (await client.data(CREATE_INSTANCE, { input: swapInstance(names) })).createInstance.id;
}

export async function solve(client: TestClient, id: string) {
  const query = `query ($id: ID!) {
    instance(id: $id) { solve { cached matching { id downloadUrl } } }
  }`;
  return (await client.data(query, { id })).instance.solve;
}

export async function startSwapExploration(client: TestClient, names?: string[]): Promise<string> {
  const { matching } = await solve(client, await createSwapInstance(client, names));
  const mutation = 'mutation ($id: ID!) { startExploration(matchingId: $id) { id } }';
  return (await client.data(mutation, { id: matching.id })).startExploration.id;
}

/** Reads the switch on offer, and applies it unless another writer comes first. */
export async function swap(client: TestClient, id: string): Promise<Result> {
  const offer = await client.request(
    `query ($id: ID!) {
      exploration(id: $id) { lastStep current { switchingGraph { switches { nodes { id } } } } }
    }`,
    { id },
  );
  if (offer.errors) return offer;
  const { lastStep, current } = offer.data.exploration;
  return client.request(
    `mutation ($id: ID!, $switchId: ID!, $lastStep: Int) {
      applySwitch(explorationId: $id, switchId: $switchId, expectedStep: $lastStep) { number }
    }`,
    { id, lastStep, switchId: current.switchingGraph.switches.nodes[0].id },
  );
}

export async function lastStepOf(client: TestClient, id: string): Promise<number> {
  const query = 'query ($id: ID!) { exploration(id: $id) { lastStep } }';
  return (await client.data(query, { id })).exploration.lastStep;
}

export function codeOf(result: Result): string | undefined {
  return result.errors?.[0].extensions.code;
}

export function oneTo(last: number): number[] {
  return Array.from({ length: last }, (_, index) => index + 1);
}
