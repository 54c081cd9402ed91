import { runTask, type TaskArguments, type TaskName } from '../tasks/index.js';
import { type Outcome, outcomeOf } from './outcome.js';

export interface TaskJob {
  name: TaskName;
  args: TaskArguments<TaskName>;
}

export default function work({ name, args }: TaskJob): Promise<Outcome<unknown>> {
  return outcomeOf(() => runTask(name, args));
}
