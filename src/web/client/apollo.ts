import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { HTTP_ENDPOINT } from './endpoints.js';
import { socket } from './socket.js';
import { authorizedFetch } from './token.js';

const LARGE_BODY = 2 ** 20;

/** Handing fetch a large upload as a string holds the page up for longer than a Blob does. */
const send: typeof fetch = (url, init) => {
  const body = init?.body;
  const isLarge = typeof body === 'string' && body.length > LARGE_BODY;
  return authorizedFetch(url, isLarge ? { ...init, body: new Blob([body]) } : init);
};

export const client = new ApolloClient({
  link: ApolloLink.split(
    (operation) => operation.operationType === 'subscription',
    new GraphQLWsLink(socket),
    new HttpLink({ uri: HTTP_ENDPOINT, fetch: send }),
  ),
  cache: new InMemoryCache({
    typePolicies: {
      // These have no id, and different queries read different fields of one.
      Audit: { merge: true },
      Popularity: { merge: true },
      Solution: { merge: true },
      Comparison: { merge: true },
      InstanceConnection: { merge: true },
      SavedMatchingConnection: { merge: true },
      SeriesConnection: { merge: true },
      RoundConnection: { merge: true },
      // A switch's id is unique within its instance only.
      Switch: { keyFields: false },
    },
  }),
  // Show what is known at once, then check it: someone else may have changed it.
  defaultOptions: {
    watchQuery: { fetchPolicy: 'cache-and-network' },
  },
});
