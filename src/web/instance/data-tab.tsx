import { useQuery } from '@apollo/client/react';
import { useState, type ReactNode } from 'react';
import { graphql } from '../generated/index.js';
import { Button } from '../ui/button.js';
import { Card } from '../ui/card.js';
import { SearchBox, TextField } from '../ui/fields.js';
import { ErrorNotice } from '../ui/notice.js';
import { Pager, usePaging } from '../ui/pager.js';
import { Loaded } from '../ui/states.js';
import { useDebounced } from '../ui/use-debounced.js';
import { count } from '../ui/words.js';
import { ApplicantsTable } from './applicants-table.js';
import { useInstance } from './instance-page.js';
import { GroupsCard, PostsTable, useSeatChanges, type SeatChanges } from './seat-tables.js';
import { useRevise } from './use-revise.js';

const APPLICANTS = graphql(`
  query Applicants($id: ID!, $search: String!, $first: Int!, $after: String) {
    instance(id: $id) {
      id
      applicants(search: $search, first: $first, after: $after) {
        totalCount
        pageInfo {
          ...Paging
        }
        nodes {
          name
          preferences
        }
      }
    }
  }
`);

const POSTS = graphql(`
  query Posts($id: ID!, $search: String!, $first: Int!, $after: String) {
    instance(id: $id) {
      id
      posts(search: $search, first: $first, after: $after) {
        totalCount
        pageInfo {
          ...Paging
        }
        nodes {
          name
          capacity
          group
        }
      }
      groups {
        name
        capacity
      }
    }
  }
`);

export function DataTab(): ReactNode {
  const instance = useInstance();
  const [name, setName] = useState(`${instance.name}, revised`);
  const [withdrawn, setWithdrawn] = useState<string[]>([]);
  const seats = useSeatChanges();
  const revise = useRevise(instance.id);
  const { posts, groups } = seats;
  const changeCount = withdrawn.length + posts.length + groups.length;

  return (
    <>
      <p className="muted">
        Someone dropped out, or a post gained a seat? Your changes become a revision, and this data
        set stays as it is.
      </p>
      <div className="with-side">
        <Applicants withdrawn={withdrawn} onChange={setWithdrawn} />
        <Seats changes={seats} />
      </div>
      {changeCount > 0 && (
        <div className="card action-bar stack">
          <ErrorNotice error={revise.error} />
          <div className="spread">
            <TextField label="Name" value={name} onChange={({ target }) => setName(target.value)} />
            <Button
              tone="primary"
              pending={revise.pending}
              onClick={() => revise.run({ name, posts, groups, removeApplicants: withdrawn })}
            >
              Make a revision with {count(changeCount, 'change')}
            </Button>
          </div>
        </div>
      )}
    </>
  );
}

interface ApplicantsProps {
  withdrawn: string[];
  onChange: (withdrawn: string[]) => void;
}

function Applicants({ withdrawn, onChange }: ApplicantsProps): ReactNode {
  const [text, setText] = useState('');
  const search = useDebounced(text);
  const paging = usePaging(20, search);
  const query = useQuery(APPLICANTS, {
    variables: { id: useInstance().id, search, ...paging.variables },
  });

  const withdrawBox = (name: string): ReactNode => (
    <input
      type="checkbox"
      aria-label={`Withdraw ${name}`}
      checked={withdrawn.includes(name)}
      onChange={({ target }) =>
        onChange(target.checked ? [...withdrawn, name] : withdrawn.filter((n) => n !== name))
      }
    />
  );

  return (
    <Card
      title="Applicants"
      actions={<SearchBox label="Search applicants" value={text} onChange={setText} />}
    >
      <Loaded query={query}>
        {({ instance }) =>
          instance && (
            <>
              <ApplicantsTable
                applicants={instance.applicants.nodes}
                empty="No applicants found."
                action={{ heading: 'Withdraw', render: withdrawBox }}
              />
              <Pager paging={paging} page={instance.applicants} of="applicants" />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}

function Seats({ changes }: { changes: SeatChanges }): ReactNode {
  const [text, setText] = useState('');
  const search = useDebounced(text);
  const paging = usePaging(10, search);
  const query = useQuery(POSTS, {
    variables: { id: useInstance().id, search, ...paging.variables },
  });
  return (
    <div className="stack loose">
      <Loaded query={query}>
        {({ instance }) =>
          instance && (
            <>
              <Card title="Seats">
                <SearchBox label="Search posts" value={text} onChange={setText} />
                <PostsTable posts={instance.posts.nodes} changes={changes} />
                <Pager paging={paging} page={instance.posts} of="posts" />
              </Card>
              <GroupsCard groups={instance.groups} changes={changes} />
            </>
          )
        }
      </Loaded>
    </div>
  );
}
