import { isPopular, popularExists } from '../../core/popular.js';
import { countPopular } from '../../core/popular-set.js';
import { switchesBetween } from '../../core/switching/between.js';
import { findSwitch, startWalk } from '../../core/switching/walk.js';
import { decodeInstance } from '../../store/codec/instance.js';
import { compareMatchings } from './compare.js';
import { hashInput } from './hash-input.js';
import { importInstance } from './import.js';
import { createInstance, reviseInstance, searchNames } from './instances.js';
import { auditMatching, recordMatching } from './matchings.js';
import {
  anyPopular,
  describeObstacle,
  drawPopular,
  listPopular,
  listPopularPairs,
} from './popular.js';
import { answerWith, checkWeights, requestKey, solve, startSearch } from './solve.js';
import { sharedSwitchingGraph, switchesAt } from './switching.js';

/** All the work that grows with an instance: functions from plain data to plain data, fit for a thread. */
const TASKS = {
  answerWith,
  anyPopular,
  auditMatching,
  checkWeights,
  compareMatchings,
  countPopular,
  createInstance,
  decodeInstance,
  describeObstacle,
  drawPopular,
  findSwitch,
  hashInput,
  importInstance,
  isPopular,
  listPopular,
  listPopularPairs,
  popularExists,
  recordMatching,
  requestKey,
  reviseInstance,
  searchNames,
  sharedSwitchingGraph,
  solve,
  startSearch,
  startWalk,
  switchesAt,
  switchesBetween,
};

export type TaskName = keyof typeof TASKS;
export type TaskArguments<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>;
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export async function runTask<Name extends TaskName>(
  name: Name,
  args: TaskArguments<Name>,
): Promise<TaskResult<Name>> {
  return Reflect.apply(TASKS[name], undefined, args);
}
