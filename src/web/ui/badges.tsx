import { Check, Radio, Scale, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { count } from './words.js';

export function PopularityBadge({ margin }: { margin: number }): ReactNode {
  if (margin === 0) {
    return (
      <span className="badge good">
        <Check /> Popular
      </span>
    );
  }
  return (
    <span className="row verdict">
      <span className="badge warning">
        <Scale /> Not popular
      </span>
      <small>Can lose by {count(margin, 'vote')}</small>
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
