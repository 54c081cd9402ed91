import { randomStrict } from '../instances.js';
import { benchCachedSolve } from './cached-solve.js';
import { benchDelivery, benchSubscribers } from './delivery.js';
import { benchImport, importQuietly } from './import.js';
import { withServer } from './rig.js';

export function benchApi(): Promise<void> {
  return withServer(async (server) => {
    const small = await importQuietly(server, randomStrict(1000, 1500, 10));
    const large = await benchImport(server, randomStrict(1_000_000, 1_500_000, 10));
    const instanceIds = new Map([
      [1000, small],
      [1_000_000, large],
    ]);
    await benchCachedSolve(server, instanceIds);
    await benchDelivery(server, instanceIds);
    await benchSubscribers(server, small);
  });
}
