import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link, NavLink, Outlet, useNavigate, useOutletContext, useParams } from 'react-router';
import type { InstanceQuery } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { DeleteButton } from '../ui/dialog.js';
import { PageHeader } from '../ui/page-header.js';
import { Loaded, NotFound } from '../ui/states.js';
import { count } from '../ui/words.js';

const INSTANCE = graphql(`
  query Instance($id: ID!) {
    instance(id: $id) {
      id
      name
      applicantCount
      postCount
      parent {
        id
        name
      }
    }
  }
`);

const DELETE_INSTANCE = graphql(`
  mutation DeleteInstance($id: ID!) {
    deleteInstance(id: $id)
  }
`);

type Instance = NonNullable<InstanceQuery['instance']>;

/** The instance whose tab is being shown. */
export function useInstance(): Instance {
  return useOutletContext<Instance>();
}

export function InstancePage(): ReactNode {
  const query = useQuery(INSTANCE, { variables: { id: useParams().id! } });
  return (
    <Loaded query={query}>
      {({ instance }) => (instance ? <Tabs instance={instance} /> : <NotFound what="data set" />)}
    </Loaded>
  );
}

function Tabs({ instance }: { instance: Instance }): ReactNode {
  const { id, name, applicantCount, postCount, parent } = instance;
  const navigate = useNavigate();
  const [deleteInstance, { client }] = useMutation(DELETE_INSTANCE, { variables: { id } });

  async function remove(): Promise<void> {
    await deleteInstance();
    await navigate('/', { flushSync: true });
    // Its people's data should not linger in this window either.
    await client.resetStore();
  }

  return (
    <>
      <PageHeader
        title={name}
        back={{ to: '/', label: 'Data sets' }}
        detail={
          <p>
            {count(applicantCount, 'applicant')} · {count(postCount, 'post')}
            {parent && (
              <>
                {' · a revision of '}
                <Link to={`/instances/${parent.id}`}>{parent.name}</Link>
              </>
            )}
          </p>
        }
      >
        <DeleteButton
          label="Delete data set"
          what={`“${name}”`}
          consequence="Its applicants’ choices, its allocations and its explorations all go with it. Revisions made from it stay."
          onDelete={remove}
        />
      </PageHeader>
      <nav className="tabs" aria-label="This data set">
        <NavLink to="." end>
          Solve
        </NavLink>
        <NavLink to="saved">Saved</NavLink>
        <NavLink to="explorations">Explore</NavLink>
        <NavLink to="data">People and seats</NavLink>
      </nav>
      <Outlet context={instance} />
    </>
  );
}
