import { useQuery } from '@apollo/client/react';
import { Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { graphql } from '../generated/index.js';
import { ExampleCards } from '../import/example-cards.js';
import { ImportDrop } from '../import/import-drop.js';
import { PageHeader } from '../ui/page-header.js';
import { Pager, usePaging } from '../ui/pager.js';
import { Loaded } from '../ui/states.js';
import { count, dateTime } from '../ui/words.js';

const INSTANCES = graphql(`
  query Instances($first: Int!, $after: String) {
    instances(first: $first, after: $after) {
      totalCount
      pageInfo {
        ...Paging
      }
      nodes {
        id
        name
        createdAt
        applicantCount
        postCount
        parent {
          id
        }
      }
    }
  }
`);

export function HomePage(): ReactNode {
  const paging = usePaging(20);
  const query = useQuery(INSTANCES, { variables: paging.variables });
  return (
    <Loaded query={query}>
      {({ instances }) =>
        instances.totalCount === 0 ? (
          <Welcome />
        ) : (
          <>
            <PageHeader
              title="Data sets"
              detail="Each holds one group’s choices and the seats on offer."
            >
              <Link className="button primary" to="/import">
                <Upload /> Import a spreadsheet
              </Link>
            </PageHeader>
            <ul className="card listing">
              {instances.nodes.map((instance) => (
                <li key={instance.id} className="spread">
                  <div>
                    <Link to={`/instances/${instance.id}`}>{instance.name}</Link>{' '}
                    {instance.parent && <span className="badge">Revision</span>}
                    <p className="muted">
                      {count(instance.applicantCount, 'applicant')} ·{' '}
                      {count(instance.postCount, 'post')}
                    </p>
                  </div>
                  <span className="muted">{dateTime(instance.createdAt)}</span>
                </li>
              ))}
            </ul>
            <Pager paging={paging} page={instances} of="data sets" />
          </>
        )
      }
    </Loaded>
  );
}

function Welcome(): ReactNode {
  return (
    <>
      <title>popmatch</title>
      <div className="welcome halves">
        <header className="stack loose">
          <h1>From ranked choices to an allocation you can defend</h1>
          <p>
            Give popmatch a spreadsheet of who wants what. It looks for a <b>popular</b> allocation:
            one that no other would beat if the applicants put the two to a vote.
          </p>
        </header>
        <ImportDrop />
      </div>
      <ol className="tiles steps">
        <li>
          <b>Import</b> the answers to your form, just as they were exported.
        </li>
        <li>
          <b>Choose</b> between allocations that are each the best in a different way.
        </li>
        <li>
          <b>Download</b> who gets what, and keep it on record for next time.
        </li>
      </ol>
      <ExampleCards />
    </>
  );
}
