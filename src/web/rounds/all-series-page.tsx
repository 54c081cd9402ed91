import { useMutation, useQuery } from '@apollo/client/react';
import { CalendarRange, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { graphql } from '../generated/index.js';
import { DialogButton } from '../ui/dialog.js';
import { TextField } from '../ui/fields.js';
import { PageHeader } from '../ui/page-header.js';
import { Pager, usePaging } from '../ui/pager.js';
import { Empty, Loaded } from '../ui/states.js';
import { count, dateTime } from '../ui/words.js';
import { CREATE_SERIES } from './operations.js';

const ALL_SERIES = graphql(`
  query AllSeries($first: Int!, $after: String) {
    allSeries(first: $first, after: $after) {
      totalCount
      pageInfo {
        ...Paging
      }
      nodes {
        id
        name
        createdAt
        rounds(first: 0) {
          totalCount
        }
      }
    }
  }
`);

export function AllSeriesPage(): ReactNode {
  const navigate = useNavigate();
  const paging = usePaging(20);
  const query = useQuery(ALL_SERIES, { variables: paging.variables });
  const [createSeries] = useMutation(CREATE_SERIES);

  async function create(name: string): Promise<void> {
    const { data } = await createSeries({ variables: { name } });
    await navigate(`/series/${data!.createSeries.id}`);
  }

  return (
    <>
      <PageHeader title="Rounds" detail="A record of what was decided, term after term.">
        <DialogButton
          label="New series"
          tone="primary"
          icon={Plus}
          title="Start a series"
          submitLabel="Create"
          onSubmit={(field) => create(field('name'))}
        >
          <TextField label="Name" name="name" required hint="Such as “Final-year projects”." />
        </DialogButton>
      </PageHeader>
      <Loaded query={query}>
        {({ allSeries }) =>
          allSeries.totalCount === 0 ? (
            <Empty icon={CalendarRange} title="No series yet">
              <p>
                A series is an allocation that you run again and again. Start one, then add a round
                each time.
              </p>
            </Empty>
          ) : (
            <>
              <ul className="card listing">
                {allSeries.nodes.map(({ id, name, createdAt, rounds }) => (
                  <li key={id} className="spread">
                    <div>
                      <Link to={`/series/${id}`}>{name}</Link>
                      <p className="muted">{count(rounds.totalCount, 'round')}</p>
                    </div>
                    <span className="muted">{dateTime(createdAt)}</span>
                  </li>
                ))}
              </ul>
              <Pager paging={paging} page={allSeries} of="series" />
            </>
          )
        }
      </Loaded>
    </>
  );
}
