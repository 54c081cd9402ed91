import type { Service } from '../service/service.js';

/**
 * What resolvers are given. It holds no loaders: the service batches look-ups across requests and
 * remembers nothing that can change, so a context stays right for as long as a subscription lasts.
 */
export interface Context {
  service: Service;
}

export function createContext(service: Service): Context {
  return { service };
}
