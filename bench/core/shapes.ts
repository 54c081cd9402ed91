import { isPopular } from '../../src/core/popular.js';
import { solvePopular } from '../../src/core/solve.js';
import { RANK_CRITERIA, shaped, SHAPES } from '../instances.js';
import { fastestInTurns } from '../measure.js';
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
      const solvers = RANK_CRITERIA.map((criterion) => () => solvePopular(instance, { criterion }));
      for (const solve of solvers) {
        const matching = solve();
        checkEqual(`Popular on ${shape}`, matching !== null && isPopular(instance, matching), true);
      }
      const [plain, ...times] = fastestInTurns(APPLICANTS_IN_ALL / count, [
        () => plainPeeling(instance),
        ...solvers,
      ]);
      const slowest = Math.max(...times);
      const memory = peakMemory(instance, 'GENEROUS');
      const growth = smallerMemory ? ratio(memory, smallerMemory, { atMost: 11 }) : '';
      smallerMemory = memory;
      const againstPlain = ratio(slowest, plain, { atMost: 6 });
      return [
        shape,
        count,
        duration(slowest),
        duration(plain),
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
