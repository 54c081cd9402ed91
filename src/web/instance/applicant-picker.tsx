import { useQuery } from '@apollo/client/react';
import { useId, type ReactNode } from 'react';
import { graphql } from '../generated/index.js';
import { SearchBox } from '../ui/fields.js';
import { useDebounced } from '../ui/use-debounced.js';

const APPLICANT_NAMES = graphql(`
  query ApplicantNames($id: ID!, $search: String!) {
    instance(id: $id) {
      id
      applicants(search: $search, first: 8) {
        nodes {
          name
        }
      }
    }
  }
`);

interface ApplicantPickerProps {
  instanceId: string;
  label: string;
  value: string;
  onChange: (name: string) => void;
}

/** A box for an applicant's exact name, which suggests names as the user types. */
export function ApplicantPicker({ instanceId, ...box }: ApplicantPickerProps): ReactNode {
  const listId = useId();
  const { data } = useQuery(APPLICANT_NAMES, {
    variables: { id: instanceId, search: useDebounced(box.value) },
  });
  return (
    <>
      <SearchBox {...box} list={listId} />
      <datalist id={listId}>
        {data?.instance?.applicants.nodes.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}
