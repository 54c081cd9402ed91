import type { ReactNode } from 'react';
import { number } from '../ui/words.js';

interface BarProps {
  value: number;
  /** The value that would fill the bar. */
  outOf: number;
  hatched?: boolean;
  /** Grey, for what is being compared against. */
  faint?: boolean;
  tag?: string;
}

export function Bar({ value, outOf, hatched = false, faint = false, tag }: BarProps): ReactNode {
  return (
    <div className={faint ? 'bar faint' : 'bar'}>
      {tag && <span className="tag">{tag}</span>}
      <span className="track">
        {value > 0 && (
          <span
            className={hatched ? 'fill hatched' : 'fill'}
            style={{ width: `${(100 * value) / outOf}%` }}
          />
        )}
      </span>
      <span className="value" style={{ minWidth: `${number(outOf).length + 0.25}ch` }}>
        {number(value)}
      </span>
    </div>
  );
}
