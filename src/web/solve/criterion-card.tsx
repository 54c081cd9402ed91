import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { ProfileChart } from '../charts/profile-chart.js';
import type { Criterion, MatchingSummaryFragment } from '../generated/graphql.js';
import { useInstance } from '../instance/instance-page.js';
import { Placed } from '../matching/placed.js';
import { Loaded } from '../ui/states.js';
import { CRITERIA } from './criteria.js';
import { OnDemand } from './on-demand.js';
import { gainWithoutPopularity } from './price-of-popularity.js';
import { SOLVE } from './solve-query.js';

interface CriterionCardProps {
  criterion: Criterion;
  among: 'POPULAR' | 'ALL';
  suggested: boolean;
}

export function CriterionCard(props: CriterionCardProps): ReactNode {
  const { title, term, sentence } = CRITERIA[props.criterion];
  return (
    <article className="card criterion" aria-label={title}>
      {props.suggested && <span className="flag">A good default</span>}
      <hgroup>
        <h3>{title}</h3>
        <p className="term">{term}</p>
      </hgroup>
      <p className="muted">{sentence}</p>
      {props.among === 'POPULAR' ? (
        <Answer {...props} />
      ) : (
        <OnDemand label="Work it out">
          <Answer {...props} />
        </OnDemand>
      )}
    </article>
  );
}

function Answer({ criterion, among, suggested }: CriterionCardProps): ReactNode {
  const query = useQuery(SOLVE, { variables: { id: useInstance().id, criterion, among } });
  return (
    <Loaded query={query} label="Solving…">
      {({ instance }) => {
        const matching = instance?.solve.matching;
        if (!matching) return null;
        return (
          <>
            <Placed matching={matching} />
            <ProfileChart profile={matching.profile} />
            <div className="stack">
              {among === 'POPULAR' && (
                <OnDemand label="What popularity costs">
                  <Price criterion={criterion} popular={matching} />
                </OnDemand>
              )}
            </div>
            <Link
              className={suggested ? 'button primary' : 'button plain'}
              to={`/matchings/${matching.id}`}
            >
              See who gets what
            </Link>
          </>
        );
      }}
    </Loaded>
  );
}

interface PriceProps {
  criterion: Criterion;
  popular: MatchingSummaryFragment;
}

function Price({ criterion, popular }: PriceProps): ReactNode {
  const { data, error } = useQuery(SOLVE, {
    variables: { id: useInstance().id, criterion, among: 'ALL' },
  });
  const best = data?.instance?.solve.matching;
  if (error) return <small>What popularity costs here could not be worked out.</small>;
  if (!best) return <small>Working out what popularity costs…</small>;
  const gain = gainWithoutPopularity(criterion, popular, best);
  if (gain === null) return <small>Popularity costs nothing by this measure.</small>;
  return (
    <small>
      Giving up popularity could {gain}.{' '}
      <Link to={`/compare?from=${popular.id}&to=${best.id}`}>See the trade</Link>
    </small>
  );
}
