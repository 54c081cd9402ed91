import { graphql } from '../generated/index.js';

/** An instance's most recently saved matchings, for choosing one of them. */
export const SAVED_LABELS = graphql(`
  query SavedLabels($id: ID!) {
    instance(id: $id) {
      id
      savedMatchings(first: 100) {
        totalCount
        nodes {
          id
          label
          matching {
            id
          }
        }
      }
    }
  }
`);
