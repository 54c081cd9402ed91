import { ApolloLink } from '@apollo/client';
import { Kind, type DocumentNode, type GraphQLFormattedError } from 'graphql';
import { tap } from 'rxjs';

/** By mutation: its last request, while it is unknown whether that was stored. */
const unsettled = new Map<unknown, { intent: string; variables: Record<string, unknown> }>();

/**
 * Fills in `$idempotencyKey` for each mutation that declares it. Until a request has had a definite
 * answer, making it again sends the same key, so a second try never stores anything twice.
 */
export const idempotencyLink = new ApolloLink((operation, forward) => {
  if (!takesKey(operation.query)) return forward(operation);
  // The count of decisions goes up when the page hears of the very decision whose answer was lost.
  const intent = JSON.stringify({ ...operation.variables, expectedDecisions: undefined });
  const last = unsettled.get(operation.operationName);
  const variables =
    last?.intent === intent ? last.variables : { ...operation.variables, idempotencyKey: newKey() };
  unsettled.set(operation.operationName, { intent, variables });
  operation.variables = variables;
  return forward(operation).pipe(
    tap((result) => {
      const errors = 'errors' in result ? result.errors : undefined;
      if (!errors?.some(leavesDoubt)) unsettled.delete(operation.operationName);
    }),
  );
});

function takesKey({ definitions }: DocumentNode): boolean {
  return definitions.some(
    (definition) =>
      definition.kind === Kind.OPERATION_DEFINITION &&
      definition.variableDefinitions?.some(
        ({ variable }) => variable.name.value === 'idempotencyKey',
      ),
  );
}

function leavesDoubt({ extensions }: GraphQLFormattedError): boolean {
  return ['UNAVAILABLE', 'INTERNAL_SERVER_ERROR'].includes(String(extensions?.code));
}

/** Not randomUUID, which browsers offer only over HTTPS and on localhost. */
function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}
