import type { ReactNode } from 'react';
import { number } from '../ui/words.js';

interface BarProps {
  value: number;
  /** The value that would fill the bar. */
  outOf: number;
  hatched?: boolean;
}

export function Bar({ value, outOf, hatched = false }: BarProps): ReactNode {
  return (
    <div className="bar">
      <span className="track">
        {value > 0 && (
          <span
            className={hatched ? 'fill hatched' : 'fill'}
            style={{ width: `${(100 * value) / outOf}%` }}
          />
        )}
      </span>
      <span className="value" style={{ width: `${number(outOf).length}ch` }}>
        {number(value)}
      </span>
    </div>
  );
}
