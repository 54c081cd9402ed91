import { useQuery } from '@apollo/client/react';
import type { ComponentProps, ReactNode } from 'react';
import { refresh } from '../client/refresh.js';
import { graphql } from '../generated/index.js';
import { SelectField } from '../ui/fields.js';
import { ErrorNotice } from '../ui/notice.js';
import { dateTime, newestOnly } from '../ui/words.js';

const INSTANCE_NAMES = graphql(`
  query InstanceNames {
    instances(first: 1000) {
      totalCount
      nodes {
        id
        name
        createdAt
      }
    }
  }
`);

export function InstanceSelect(props: ComponentProps<typeof SelectField>): ReactNode {
  const query = useQuery(INSTANCE_NAMES);
  const { data, error } = query;
  const instances = data?.instances.nodes ?? [];
  const names = instances.map(({ name }) => name);
  const isShared = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return (
    <>
      <SelectField hint={newestOnly(data?.instances)} {...props}>
        <option value="">{data && names.length === 0 ? 'None imported yet' : 'Choose…'}</option>
        {instances.map(({ id, name, createdAt }) => (
          <option key={id} value={id}>
            {isShared(name) ? `${name} (${dateTime(createdAt)})` : name}
          </option>
        ))}
      </SelectField>
      <ErrorNotice
        error={error}
        title="The data sets could not be listed"
        onRetry={() => refresh(query)}
      />
    </>
  );
}
