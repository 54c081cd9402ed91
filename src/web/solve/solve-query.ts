import type { ApolloClient } from '@apollo/client';
import type { SolveQueryVariables } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';

export const SOLVE = graphql(`
  query Solve(
    $id: ID!
    $criterion: Criterion!
    $among: Scope!
    $baseline: ID
    $timeLimit: Float! = 10
  ) {
    instance(id: $id) {
      id
      solve(criterion: $criterion, among: $among, baseline: $baseline, timeLimit: $timeLimit) {
        proven
        matching {
          ...MatchingSummary
        }
      }
    }
  }
`);

/** The id of the best popular matching or, where none is popular, of the least unpopular. */
export async function solveForBest(
  client: ApolloClient,
  request: Omit<SolveQueryVariables, 'among'>,
): Promise<string> {
  const { data } = await client.query({
    query: SOLVE,
    variables: { ...request, among: 'LEAST_UNPOPULAR' },
    fetchPolicy: 'network-only',
  });
  const matching = data?.instance?.solve.matching;
  if (!matching) throw new Error('The data set has been deleted.');
  return matching.id;
}
