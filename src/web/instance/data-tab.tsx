import { useQuery } from '@apollo/client/react';
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql } from '../generated/index.js';
import { ActionBar } from '../ui/action-bar.js';
import { Button } from '../ui/button.js';
import { Card } from '../ui/card.js';
import { SearchBox } from '../ui/fields.js';

import { Pager, usePaging } from '../ui/pager.js';
import { Loaded } from '../ui/states.js';
import { useDebounced } from '../ui/use-debounced.js';
import { count } from '../ui/words.js';
import { AddApplicant, type Applicant } from './add-applicant.js';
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
  const [added, setAdded] = useState<Applicant[]>([]);
  const [withdrawn, setWithdrawn] = useState<string[]>([]);
  const seats = useSeatChanges();
  const revise = useRevise(instance.id);
  const { posts, groups } = seats;
  const changeCount = added.length + withdrawn.length + posts.length + groups.length;
  const addedBut = (name: string): Applicant[] => added.filter((other) => other.name !== name);

  return (
    <>
      <div className="spread">
        <p className="muted">
          Someone dropped out, or a post gained a seat? Your changes become a revision, and this
          data set stays as it is.
        </p>
        <AddApplicant onAdd={(applicant) => setAdded([...addedBut(applicant.name), applicant])} />
      </div>
      {added.length > 0 && (
        <Card title="To be added">
          <ApplicantsTable
            applicants={added}
            action={{
              heading: 'Remove',
              render: (name) => (
                <Button
                  tone="quiet"
                  icon={X}
                  aria-label={`Do not add ${name}`}
                  onClick={() => setAdded(addedBut(name))}
                />
              ),
            }}
          />
        </Card>
      )}
      <div className="with-side">
        <Applicants withdrawn={withdrawn} onChange={setWithdrawn} />
        <Seats changes={seats} />
      </div>
      {changeCount > 0 && (
        <ActionBar name={name} onName={setName} error={revise.error}>
          <Button
            tone="primary"
            pending={revise.pending}
            onClick={() =>
              revise.run({ name, posts, groups, applicants: added, removeApplicants: withdrawn })
            }
          >
            Make a revision with {count(changeCount, 'change')}
          </Button>
        </ActionBar>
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
