import { createClient, type Client } from 'graphql-ws';
import WebSocket from 'ws';

export type Variables = Record<string, unknown>;

export interface Result {
  data?: any;
  errors?: { message: string; path?: (string | number)[]; extensions?: any }[];
}

export interface Subscription extends AsyncIterable<Result> {
  /** The next result. Errors that end the subscription come as a result too. */
  next(): Promise<Result>;
  /** The data of the next `count` results; throws at an error. */
  take(count: number): Promise<any[]>;
  close(): Promise<void>;
}

export interface TestClient {
  /** Over HTTP. Gives `{ data, errors }`. */
  request(query: string, variables?: Variables): Promise<Result>;
  /** Over HTTP. Gives the data, and throws at an error. */
  data(query: string, variables?: Variables): Promise<any>;
  /** Any operation, over a WebSocket of its own. */
  subscribe(query: string, variables?: Variables): Subscription;
}

/** Talks to the server at `url` as a user's program would. */
export function clientOf(url: string, token?: string): TestClient {
  async function request(query: string, variables?: Variables): Promise<Result> {
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...authorization(token) },
      body: JSON.stringify({ query, variables }),
    });
    return (await response.json()) as Result;
  }
  return {
    request,
    data: async (query, variables) => dataOf(await request(query, variables)),
    subscribe: (query, variables) => subscribe(socketClientOf(url, token), query, variables),
  };
}

export function socketClientOf(url: string, token?: string): Client {
  return createClient({
    url: socketUrlOf(url),
    webSocketImpl: WebSocket,
    connectionParams: authorization(token),
    retryAttempts: 0,
  });
}

export function socketUrlOf(url: string): string {
  return `${url.replace(/^http/, 'ws')}/graphql`;
}

export function authorization(token?: string): Record<string, string> {
  return token ? { authorization: `Bearer ${token}` } : {};
}

/** The socket closes with its last subscription. */
export function subscribe(client: Client, query: string, variables?: Variables): Subscription {
  const source = client.iterate({ query, variables });

  async function* withErrorsAsResults(): AsyncGenerator<Result> {
    try {
      yield* source as AsyncIterable<Result>;
    } catch (error: any) {
      if (!Array.isArray(error)) {
        throw new Error(`The socket closed: ${error.code} ${error.reason}`, { cause: error });
      }
      yield { errors: error };
    }
  }
  const results = withErrorsAsResults();

  async function next(): Promise<Result> {
    const { done, value } = await results.next();
    if (done) throw new Error('The subscription ended');
    return value;
  }

  return {
    next,
    async take(count) {
      const taken = [];
      while (taken.length < count) taken.push(dataOf(await next()));
      return taken;
    },
    async close() {
      await source.return?.();
    },
    [Symbol.asyncIterator]: () => results,
  };
}

function dataOf({ data, errors }: Result): any {
  if (errors) throw new Error(`The operation failed: ${JSON.stringify(errors)}`);
  return data;
}
