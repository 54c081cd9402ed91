import { popularFace, PopularRules } from './flow/popular-rules.js';
import { type Instance, isSimple, type Matching } from './instance.js';
import { peel } from './simple/peel.js';
import { reduce } from './simple/reduced-graph.js';
import { arcsOf } from './simple/switching-graph.js';

export function popularExists(instance: Instance): boolean {
  return (isSimple(instance) ? peel(reduce(instance)) : popularFace(instance)) !== null;
}

export function isPopular(instance: Instance, matching: Matching): boolean {
  if (isSimple(instance)) return arcsOf(instance, matching) !== null;
  return new PopularRules(instance).networkAt(matching) !== null;
}
