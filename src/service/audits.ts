import type { MatchingHandle, Matchings } from './matchings.js';
import type { Resources } from './resources.js';
import type { AuditResult } from './tasks/matchings.js';

/** How a matching fares in a vote. Each question does only the work that it needs. */
export class Audits {
  constructor(
    private readonly resources: Resources,
    private readonly matchings: Matchings,
  ) {}

  async isPopular(handle: MatchingHandle): Promise<boolean> {
    if (handle.margin !== null) return handle.margin === 0;
    const { cache, tasks } = this.resources;
    return cache.remember(handle.instanceId, `popular ${await handle.hash()}`, async () => {
      const { named, matching } = await handle.load();
      return tasks.run(handle.instanceId, 'isPopular', named.instance, matching);
    });
  }

  async margin(handle: MatchingHandle): Promise<number> {
    return handle.margin ?? (await this.audit(handle)).margin;
  }

  async rival(handle: MatchingHandle): Promise<MatchingHandle | null> {
    const { rival } = await this.audit(handle);
    const base = (): Promise<MatchingHandle> => Promise.resolve(handle);
    return rival && this.matchings.computed(handle.instanceId, rival, { base });
  }

  private async audit(handle: MatchingHandle): Promise<AuditResult> {
    if (await this.isPopular(handle)) return { margin: 0, rival: null };
    const { cache, tasks } = this.resources;
    return cache.remember(handle.instanceId, `audit ${await handle.hash()}`, async () => {
      const { named, matching } = await handle.load();
      return tasks.run(handle.instanceId, 'auditMatching', named.instance, matching);
    });
  }
}
