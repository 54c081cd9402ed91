import type { ReactNode } from 'react';
import type { MatchingSummaryFragment } from '../generated/graphql.js';
import { PopularityBadge } from '../ui/badges.js';
import { number } from '../ui/words.js';

export function Placed({ matching }: { matching: MatchingSummaryFragment }): ReactNode {
  const { size, profile, audit } = matching;
  return (
    <div className="stack tight">
      <p>
        <span className="figure">{number(size)}</span>{' '}
        <span className="unbroken">of {number(size + profile.unmatched)} placed</span>
      </p>
      <PopularityBadge margin={audit.margin} />
    </div>
  );
}
