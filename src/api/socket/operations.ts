import {
  execute,
  type GraphQLError,
  OperationTypeNode,
  parse,
  subscribe,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
} from 'graphql';
import { makeServer, type Context, type Server, type SubscribePayload } from 'graphql-ws';
import { LimitError } from '../../core/errors.js';
import type { Role } from '../access/tokens.js';
import { createContext } from '../context.js';
import { asGraphQLError, gatherProblems, publicError, type PublicError } from '../errors.js';
import type { Gateway } from '../gateway.js';
import { assertQueryLength, createDocumentCache, PARSE_OPTIONS } from '../limits/documents.js';

/** Queries and mutations that one socket may have under way, beside its subscriptions. */
const MAX_RUNNING_OPERATIONS = 1_000;

/** What we know of one socket. */
export interface Peer {
  /** The Authorization header of the upgrade, which only clients outside a browser can send. */
  authorization: string | undefined;
  /** Null until the socket has shown a valid token. */
  role: Role | null;
  subscriptionIds: Set<string>;
}

type SocketContext = Context<Record<string, unknown> | undefined, Peer>;

/** The graphql-ws protocol. Apollo sees none of its operations, so all of our rules apply here. */
export function createProtocolServer(gateway: Gateway): Server<Peer> {
  const { schema, service, authenticate, admit, limits, traffic, logger } = gateway;
  const documents = createDocumentCache();
  // An error is both counted and sent, and must be logged only once.
  const published = new WeakMap<GraphQLError, PublicError>();

  function publish(error: GraphQLError): PublicError {
    const known = published.get(error) ?? publicError(error, logger);
    published.set(error, known);
    return known;
  }

  function outcomeOf(errors: readonly GraphQLError[] | undefined): string {
    return errors ? publish(errors[0]).extensions.code : 'OK';
  }

  function parseCached(query: string): DocumentNode {
    assertQueryLength(query);
    const document = documents.get(query) ?? parse(query, PARSE_OPTIONS);
    documents.set(query, document);
    return document;
  }

  function prepare(
    { extra: peer, subscriptions: operations }: SocketContext,
    id: string,
    { query, operationName, variables }: SubscribePayload,
  ): ExecutionArgs | readonly GraphQLError[] {
    traffic.assertOpen();
    const document = parseCached(query);
    const admission = admit({ document, operationName, variables, role: peer.role ?? 'reader' });
    if ('errors' in admission) return admission.errors;

    if (admission.definition.operation === OperationTypeNode.SUBSCRIPTION) {
      if (peer.subscriptionIds.size >= limits.subscriptionsPerSocket) {
        throw new LimitError(`A socket may hold ${limits.subscriptionsPerSocket} subscriptions.`);
      }
      peer.subscriptionIds.add(id);
    } else if (
      Object.keys(operations).length - peer.subscriptionIds.size >
      MAX_RUNNING_OPERATIONS
    ) {
      throw new LimitError(`A socket may run ${MAX_RUNNING_OPERATIONS} operations at a time.`);
    }
    const contextValue = createContext(service);
    return { schema, document, operationName, variableValues: variables, contextValue };
  }

  /** Runs a query or mutation, or starts a subscription, as one request of the server's traffic. */
  async function track<T extends ExecutionResult | AsyncIterable<unknown>>(
    run: (args: ExecutionArgs) => T | Promise<T>,
    args: ExecutionArgs,
  ): Promise<T | ExecutionResult> {
    const end = traffic.begin('websocket');
    let result: T | ExecutionResult;
    try {
      result = await run(args);
    } catch (error) {
      result = { errors: [asGraphQLError(error)] };
    }
    const errors = 'errors' in result ? result.errors : undefined;
    end({ outcome: outcomeOf(errors), operation: args.operationName });
    return result;
  }

  return makeServer<Record<string, unknown> | undefined, Peer>({
    connectionInitWaitTimeout: 10_000,
    onConnect({ extra: peer, connectionParams: params }) {
      peer.role = authenticate(
        params?.authorization ?? params?.Authorization ?? peer.authorization,
      );
      return peer.role !== null;
    },
    onSubscribe(context, id, payload) {
      forgetEnded(context, id);
      let prepared;
      try {
        prepared = prepare(context, id, payload);
      } catch (error) {
        prepared = [asGraphQLError(error)];
      }
      if (Array.isArray(prepared)) traffic.begin('websocket')({ outcome: outcomeOf(prepared) });
      return prepared;
    },
    execute: (args) => track(execute, args),
    subscribe: (args) => track(subscribe, args),
    onNext(_context, _id, _payload, _args, { data, errors }) {
      return { data, errors: errors && gatherProblems(errors.map(publish)) };
    },
    onError: (_context, _id, _payload, errors) => gatherProblems(errors.map(publish)),
    onComplete: (context) => forgetEnded(context),
  });
}

/** The protocol's own table is the truth. An id that comes anew belongs to no earlier operation. */
function forgetEnded({ extra: peer, subscriptions }: SocketContext, newId?: string): void {
  for (const id of peer.subscriptionIds) {
    if (id === newId || !(id in subscriptions)) peer.subscriptionIds.delete(id);
  }
}
