import { type Switch, switchKey } from '../../core/switching/switch.js';
import { badInput } from '../errors.js';

/** A switch that is worked out only if something is asked about it. */
export interface SwitchHandle {
  instanceId: string;
  load(): Promise<Switch>;
}

const TAG_LENGTH = 8;
const SWITCH_ID = new RegExp(`^([0-9a-f]{${TAG_LENGTH}})\\.(.+)$`);

export function switchHandle(instanceId: string, known: Switch): SwitchHandle {
  return { instanceId, load: () => Promise.resolve(known) };
}

/** Core's key is made of indices, which another instance has too, so the id adds a tag for this one. */
export async function switchIdOf(handle: SwitchHandle): Promise<string> {
  return `${handle.instanceId.slice(0, TAG_LENGTH)}.${switchKey(await handle.load())}`;
}

/** Core's key; null for a switch of another instance. */
export function switchKeyIn(switchId: string, instanceId: string): string | null {
  const parts = SWITCH_ID.exec(switchId);
  if (!parts) throw badInput('This is not the id of a switch.', ['switchId']);
  const [, tag, key] = parts;
  return instanceId.startsWith(tag) ? key : null;
}
