import { ApolloServer, HeaderMap, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import type { RequestHandler } from 'express';
import { GraphQLError, OperationTypeNode, type DocumentNode } from 'graphql';
import type { Admission } from '../admission.js';
import { createContext, type Context } from '../context.js';
import { gatherProblems, HTTP_STATUS, publicError, type PublicError } from '../errors.js';
import type { Gateway } from '../gateway.js';
import { assertQueryLength, createDocumentCache, PARSE_OPTIONS } from '../limits/documents.js';
import { localsOf, type Locals } from './locals.js';

type HttpContext = Context & { locals: Locals };

/** Answers queries and mutations. It expects an authenticated request with its body read. */
export async function apolloHandler(gateway: Gateway): Promise<RequestHandler> {
  const { schema, service, logger } = gateway;
  const documents = createDocumentCache();
  const apollo = new ApolloServer<HttpContext>({
    schema,
    logger,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    // The check of origins, before every route, does this without asking clients for a header.
    csrfPrevention: false,
    // Admission validates instead, once it knows that the document is cheap to validate.
    dangerouslyDisableValidation: true,
    parseOptions: PARSE_OPTIONS,
    documentStore: {
      get: async (key: string) => documents.get(key),
      set: async (key: string, document: DocumentNode) => void documents.set(key, document),
      delete: async (key: string) => documents.delete(key),
    },
    formatError: (_formatted, error) => publicError(error, logger),
    plugins: [
      admissionPlugin(gateway),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();

  const answer = expressMiddleware(apollo, {
    context: async ({ res }) => ({ ...createContext(service), locals: localsOf(res) }),
  });
  return (request, response, next) => {
    assertQueryLength(request.body.query);
    return answer(request, response, next);
  };
}

function admissionPlugin({ admit, logger }: Gateway): ApolloServerPlugin<HttpContext> {
  return {
    requestDidStart: async () => ({
      async responseForOperation({ document, request, contextValue }) {
        const { operationName, variables } = request;
        const { role } = contextValue.locals;
        const refusals = refusalsOf(admit({ document, operationName, variables, role }));
        if (refusals.length === 0) return null;

        const errors = refusals.map((error) => publicError(error, logger));
        return {
          http: { status: HTTP_STATUS[errors[0].extensions.code], headers: new HeaderMap() },
          body: { kind: 'single', singleResult: { errors } },
        };
      },

      async willSendResponse({ response: { body }, operationName, contextValue: { locals } }) {
        locals.operation = operationName;
        if (body.kind !== 'single' || !body.singleResult.errors) return;
        const errors = gatherProblems(body.singleResult.errors as PublicError[]);
        body.singleResult.errors = errors;
        locals.errorCode = errors[0].extensions.code;
      },
    }),
  };
}

function refusalsOf(admission: Admission): readonly GraphQLError[] {
  if ('errors' in admission) return admission.errors;
  if (admission.definition.operation !== OperationTypeNode.SUBSCRIPTION) return [];
  return [new GraphQLError('Subscriptions need a WebSocket to this URL, with graphql-ws.')];
}
