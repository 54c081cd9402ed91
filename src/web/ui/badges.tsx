import { Check, Radio, Scale, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { count } from './words.js';

export function PopularityBadge({ margin }: { margin: number }): ReactNode {
  return margin === 0 ? (
    <span className="badge good">
      <Check /> Popular
    </span>
  ) : (
    <span className="badge warning">
      <Scale /> Not popular: loses by {count(margin, 'vote')}
    </span>
  );
}

export function LiveBadge({ live }: { live: boolean }): ReactNode {
  return (
    <span className={`badge ${live ? 'good' : 'warning'}`} role="status">
      {live ? <Radio /> : <WifiOff />} {live ? 'Live' : 'Connecting…'}
    </span>
  );
}
