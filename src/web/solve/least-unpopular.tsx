import { useQuery } from '@apollo/client/react';
import { useEffect, useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { refresh } from '../client/refresh.js';
import { useLive } from '../client/use-live.js';
import { ProfileChart } from '../charts/profile-chart.js';
import type { Criterion, SearchProgressSubscription } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useInstance } from '../instance/instance-page.js';
import { Placed } from '../matching/placed.js';
import { Button } from '../ui/button.js';
import { Card } from '../ui/card.js';
import { SelectField } from '../ui/fields.js';
import { ErrorNotice } from '../ui/notice.js';
import { count, number } from '../ui/words.js';
import { CRITERIA, RANK_CRITERIA } from './criteria.js';
import { SOLVE } from './solve-query.js';

const SEARCH_PROGRESS = graphql(`
  subscription SearchProgress($id: ID!) {
    searchProgress(instanceId: $id) {
      request {
        criterion
      }
      margin
      lowerBound
    }
  }
`);

const FIRST_SEARCH_SECONDS = 10;
const LONG_SEARCH_SECONDS = 60;

export function LeastUnpopular(): ReactNode {
  const [criterion, setCriterion] = useState(RANK_CRITERIA[0]);
  return (
    <Card title="Keep the seats as they are" detail="Take the least unpopular allocation.">
      <Search key={criterion} criterion={criterion} />
      <SelectField
        label="Among equally close ones, prefer"
        value={criterion}
        onChange={({ target }) => setCriterion(target.value as Criterion)}
      >
        {RANK_CRITERIA.map((option) => (
          <option key={option} value={option}>
            {CRITERIA[option].title}
          </option>
        ))}
      </SelectField>
    </Card>
  );
}

function Search({ criterion }: { criterion: Criterion }): ReactNode {
  const [timeLimit, setTimeLimit] = useState(FIRST_SEARCH_SECONDS);
  const query = useQuery(SOLVE, {
    variables: { id: useInstance().id, criterion, among: 'LEAST_UNPOPULAR', timeLimit },
  });
  const solution = (query.data ?? query.previousData)?.instance?.solve;
  const searching = query.loading && !query.data;

  return (
    <>
      {searching && <Progress criterion={criterion} timeLimit={timeLimit} />}
      <ErrorNotice error={query.error} title="The search failed" onRetry={() => refresh(query)} />
      {solution?.matching && (
        <>
          <Placed matching={solution.matching} />
          <ProfileChart profile={solution.matching.profile} />
          <p className="muted">
            {solution.proven
              ? 'Proven: no allocation loses by fewer votes.'
              : 'The closest found in the time allowed. A longer search may do better.'}
          </p>
          <div className="row">
            <Link className="button primary" to={`/matchings/${solution.matching.id}`}>
              See who gets what
            </Link>
            {!solution.proven && timeLimit < LONG_SEARCH_SECONDS && (
              <Button onClick={() => setTimeLimit(LONG_SEARCH_SECONDS)}>Search for a minute</Button>
            )}
          </div>
        </>
      )}
    </>
  );
}

function Progress({
  criterion,
  timeLimit,
}: {
  criterion: Criterion;
  timeLimit: number;
}): ReactNode {
  const [best, setBest] = useState<SearchProgressSubscription['searchProgress'] | null>(null);
  useLive(SEARCH_PROGRESS, {
    variables: { id: useInstance().id },
    onEvent: ({ searchProgress }) => {
      if (searchProgress.request.criterion === criterion) setBest(searchProgress);
    },
  });

  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((elapsed) => elapsed + 1), 1000);
    return () => clearInterval(timer);
  }, []);

  return (
    <div className="stack tight">
      <strong>Searching, for up to {count(timeLimit, 'second')}…</strong>
      <progress aria-label="Time used" max={timeLimit} value={seconds} />
      <p className="muted" role="status">
        {best
          ? `The best so far loses by ${count(best.margin, 'vote')}. None can lose by fewer than ${number(best.lowerBound)}.`
          : 'Finding a first allocation.'}
      </p>
    </div>
  );
}
