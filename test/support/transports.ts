import type { Result, TestClient, Variables } from './client.js';

type Send = (client: TestClient, query: string, variables?: Variables) => Promise<Result>;

/** For `describe.each`, where a rule must hold over both. */
export const TRANSPORTS: [string, Send][] = [
  ['HTTP', (client, query, variables) => client.request(query, variables)],
  ['WebSocket', (client, query, variables) => client.subscribe(query, variables).next()],
];
