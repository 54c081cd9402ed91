import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import './page.css';

import { createGraphiQLFetcher } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { createRoot } from 'react-dom/client';
import operations from '../../../examples/operations.graphql?raw';
import { HTTP_ENDPOINT, SOCKET_ENDPOINT } from '../client/endpoints.js';

const send = createGraphiQLFetcher({
  url: HTTP_ENDPOINT,
  subscriptionUrl: SOCKET_ENDPOINT,
  enableIncrementalDelivery: false,
});

// The Headers tab doubles as a socket's connectionParams, whose keys are case-sensitive.
const fetcher: typeof send = (request, options) => {
  const headers = Object.fromEntries(new Headers(options?.headers));
  return send(request, { ...options, headers });
};

createRoot(document.getElementById('root')!).render(
  <GraphiQL fetcher={fetcher} defaultQuery={operations} />,
);
