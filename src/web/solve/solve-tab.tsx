import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { graphql } from '../generated/index.js';
import { useInstance } from '../instance/instance-page.js';
import { Notice } from '../ui/notice.js';
import { Loaded } from '../ui/states.js';
import { number } from '../ui/words.js';
import { RANK_CRITERIA } from './criteria.js';
import { CriterionCard } from './criterion-card.js';
import { FewestMoves } from './fewest-moves.js';
import { LeastUnpopular } from './least-unpopular.js';
import { Obstacle } from './obstacle.js';

const POPULAR_EXISTS = graphql(`
  query PopularExists($id: ID!) {
    instance(id: $id) {
      id
      popularity {
        exists
      }
    }
  }
`);

// Counting can take far longer than solving, so nothing waits for it.
const POPULAR_COUNT = graphql(`
  query PopularCount($id: ID!) {
    instance(id: $id) {
      id
      popularity {
        count
        countIsExact
      }
    }
  }
`);

export function SolveTab(): ReactNode {
  const { id, parent } = useInstance();
  const query = useQuery(POPULAR_EXISTS, { variables: { id } });
  return (
    <Loaded query={query} label="Looking for a popular allocation…">
      {({ instance }) =>
        instance && (
          <>
            {instance.popularity.exists ? <SomePopular /> : <NonePopular />}
            {parent && <FewestMoves parentId={parent.id} />}
          </>
        )
      }
    </Loaded>
  );
}

function SomePopular(): ReactNode {
  const { data } = useQuery(POPULAR_COUNT, { variables: { id: useInstance().id } });
  const popularity = data?.instance?.popularity;
  return (
    <>
      <Notice tone="good" title={popularity ? howMany(popularity) : 'A popular allocation exists'}>
        <p>
          An allocation is popular if it would never lose when the applicants voted between it and
          any other.
        </p>
      </Notice>
      <Criteria
        among="POPULAR"
        title="Choose what matters most"
        detail="Each is the best popular allocation by one measure. Open one to see who gets what."
      />
    </>
  );
}

function howMany({ count, countIsExact }: { count: string; countIsExact: boolean }): string {
  if (count === '1' && countIsExact) return 'There is exactly one popular allocation';
  if (count.length > 12) return 'There are a trillion or more popular allocations';
  return `There are ${countIsExact ? '' : 'at least '}${number(BigInt(count))} popular allocations`;
}

function NonePopular(): ReactNode {
  return (
    <>
      <Notice tone="warning" title="No allocation is popular here">
        <p>
          A popular allocation never loses a vote among the applicants, but here each one would lose
          to some other. That is common, and there are two good ways forward: add a few seats, or
          take the allocation that loses by the fewest votes.
        </p>
      </Notice>
      <div className="halves">
        <Obstacle />
        <LeastUnpopular />
      </div>
      <Criteria
        among="ALL"
        title="Or set popularity aside"
        detail="Each is the best of all allocations by one measure, however it would fare in a vote."
      />
    </>
  );
}

interface CriteriaProps {
  among: 'POPULAR' | 'ALL';
  title: string;
  detail: string;
}

function Criteria({ among, title, detail }: CriteriaProps): ReactNode {
  return (
    <section className="stack">
      <div>
        <h2>{title}</h2>
        <p className="muted">{detail}</p>
      </div>
      <div className="criteria">
        {RANK_CRITERIA.map((criterion, index) => (
          <CriterionCard
            key={criterion}
            criterion={criterion}
            among={among}
            suggested={among === 'POPULAR' && index === 0}
          />
        ))}
      </div>
    </section>
  );
}
