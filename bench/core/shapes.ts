import { isPopular } from '../../src/core/popular.js';
import { RANK_CRITERIA } from '../../src/core/rank-scale.js';
import { solvePopular } from '../../src/core/solve.js';
import { shaped, SHAPES } from '../instances.js';
import { fastest } from '../measure.js';
import { checkEqual, duration, megabytes, printTable, ratio } from '../report.js';
import { peakMemory } from './memory.js';
import { plainPeeling } from './plain-peeling.js';

/** As many runs as make up this many applicants, so that the small instances warm up too. */
const APPLICANTS_IN_ALL = 5_000_000;

export function benchShapes(): void {
  const rows = Object.keys(SHAPES).flatMap((shape) => {
    let smallerMemory: number | undefined;
    return [100_000, 1_000_000].map((count) => {
      const instance = shaped(shape, count);
      const runs = APPLICANTS_IN_ALL / count;
      const plain = fastest(runs, () => plainPeeling(instance));
      const times = RANK_CRITERIA.map((criterion) => {
        const { ms, value } = fastest(runs, () => solvePopular(instance, { criterion }));
        checkEqual(`Popular on ${shape}`, value !== null && isPopular(instance, value), true);
        return ms;
      });
      const slowest = Math.max(...times);
      const memory = peakMemory(instance, 'GENEROUS');
      const growth = smallerMemory ? ratio(memory, smallerMemory, { atMost: 11 }) : '';
      smallerMemory = memory;
      const againstPlain = ratio(slowest, plain.ms, { atMost: 6 });
      return [
        shape,
        count,
        duration(slowest),
        duration(plain.ms),
        againstPlain,
        megabytes(memory),
        growth,
      ];
    });
  });
  printTable(
    'Hard shapes',
    ['shape', 'applicants', 'slowest criterion', 'plain peeling', 'ratio', 'peak memory', 'growth'],
    rows,
  );
}
