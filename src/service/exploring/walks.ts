import type { Instance } from '../../core/instance.js';
import { isShortKey, type Switch } from '../../core/switching/switch.js';
import { advanceWalk, type Walk } from '../../core/switching/walk.js';
import type { ExplorationRow } from '../../store/tables/explorations.js';
import type { Instances } from '../instances.js';
import type { Resources } from '../resources.js';
import { flowEffort } from '../workers/effort.js';
import type { History } from './history.js';
import { switchKeyIn } from './switch-handle.js';

interface KeptWalk {
  walk: Walk;
  step: number;
}

/**
 * Checks switches in time that does not grow with the instance, by keeping a Walk for each active
 * exploration. A walk moves only by the stored steps, whichever replica took them.
 */
export class Walks {
  constructor(
    private readonly resources: Resources,
    private readonly instances: Instances,
    private readonly history: History,
  ) {}

  /** Null unless the exploration offers the switch. Calls for one exploration must not overlap. */
  async findSwitch(exploration: ExplorationRow, switchId: string): Promise<Switch | null> {
    const key = switchKeyIn(switchId, exploration.instanceId);
    if (key === null) return null;
    const { instance } = await this.instances.content(exploration.instanceId);
    const walk = await this.caughtUp(exploration, instance);
    const effort = isShortKey(key) ? 0 : flowEffort(instance);
    return this.resources.tasks.run('findSwitch', effort, instance, walk, key);
  }

  private async caughtUp(exploration: ExplorationRow, instance: Instance): Promise<Walk> {
    const { id, instanceId, lastStep } = exploration;
    const kept = await this.resources.cache.remember(instanceId, `walk ${id}`, () =>
      this.start(exploration, instance),
    );
    await this.history.replay(exploration, { after: kept.step, upTo: lastStep }, (step) => {
      advanceWalk(instance, kept.walk, step.switch.moves);
      kept.step = step.number;
    });
    return kept.walk;
  }

  private async start(exploration: ExplorationRow, instance: Instance): Promise<KeptWalk> {
    const { tasks } = this.resources;
    const current = await this.history.current(exploration);
    const { matching } = await current.load();
    const walk = await tasks.run('startWalk', flowEffort(instance), instance, matching);
    if (!walk) throw new Error(`Exploration ${exploration.id} has left the popular matchings.`);
    return { walk, step: exploration.lastStep };
  }
}
