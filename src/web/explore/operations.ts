import { graphql } from '../generated/index.js';

// The page never asks for the id of `current`: that would make the server store every step's
// matching. CURRENT_MATCHING asks for it when the user wants to keep one.
export const EXPLORATION = graphql(`
  query Exploration(
    $id: ID!
    $skipComponents: Int!
    $skipSwitches: Int!
    $switches: Int!
    $applicant: String!
    $byApplicant: Boolean!
  ) {
    exploration(id: $id) {
      lastStep
      canUndo
      instance {
        id
        name
      }
      start {
        profile {
          ...Profile
        }
      }
      current {
        profile {
          ...Profile
        }
        switchingGraph {
          components(withSwitches: true, first: 1, skip: $skipComponents) @skip(if: $byApplicant) {
            totalCount
            pageInfo {
              ...Paging
            }
            nodes {
              ...Component
            }
          }
          switches(applicant: $applicant, first: $switches, skip: $skipSwitches)
            @include(if: $byApplicant) {
            ...SwitchPage
          }
        }
      }
    }
  }

  fragment Component on Component {
    kind
    sink
    arcs(first: 500) {
      totalCount
      nodes {
        ...Move
      }
    }
    switches(first: $switches, skip: $skipSwitches) {
      ...SwitchPage
    }
  }

  fragment SwitchPage on SwitchConnection {
    totalCount
    pageInfo {
      ...Paging
    }
    nodes {
      ...Switch
    }
  }

  fragment Switch on Switch {
    id
    kind
    profileChange {
      ...ProfileChange
    }
    moves(first: 200) {
      totalCount
      nodes {
        ...Move
      }
    }
  }
`);

export const CURRENT_MATCHING = graphql(`
  query CurrentMatching($id: ID!) {
    exploration(id: $id) {
      current {
        id
      }
    }
  }
`);

export const APPLY_SWITCH = graphql(`
  mutation ApplySwitch($id: ID!, $switchId: ID!, $expectedStep: Int!) {
    applySwitch(explorationId: $id, switchId: $switchId, expectedStep: $expectedStep) {
      number
    }
  }
`);

export const UNDO_SWITCH = graphql(`
  mutation UndoSwitch($id: ID!, $expectedStep: Int!) {
    undoSwitch(explorationId: $id, expectedStep: $expectedStep) {
      number
    }
  }
`);

export const SWITCH_APPLIED = graphql(`
  subscription SwitchApplied($id: ID!, $afterStep: Int!) {
    switchApplied(explorationId: $id, afterStep: $afterStep) {
      number
      undoes
      switch {
        profileChange {
          ...ProfileChange
        }
        moves(first: 3) {
          totalCount
          nodes {
            applicant
          }
        }
      }
    }
  }
`);
