/**
 * Lists the arrangements of one independent part.
 *
 * A residual cycle through some option gives a new arrangement. The others then split into those
 * that use the option and those that do not, and each side is listed in the same way. An
 * arrangement costs time linear in the part.
 */
import { CycleFinder } from './cycle-finder.js';
import { choose, copyLoadsAndChoices, type Flow } from './flow.js';

/** The arrangements with `option` are listed first. Then `heldBefore` is restored for the rest. */
interface Branch {
  option: number;
  heldBefore: number[] | null;
}

/** Every arrangement, each once, in a fixed order. It yields one flow, which it changes in place. */
export function* arrangements(part: Flow): Generator<Flow, void> {
  const flow = copyLoadsAndChoices(part);
  yield flow;
  const finder = new CycleFinder(flow);
  const branches: Branch[] = [];
  for (;;) {
    const cycle = finder.find();
    if (cycle) {
      const [option] = cycle;
      branches.push({ option, heldBefore: cycle.map((it) => flow.choice[flow.optionMember[it]]) });
      for (const taken of cycle) choose(flow, taken);
      finder.mustStay[flow.optionMember[option]] = 1;
      yield flow;
      continue;
    }
    let branch = branches.pop();
    for (; branch && !branch.heldBefore; branch = branches.pop()) finder.banned[branch.option] = 0;
    if (!branch?.heldBefore) return;
    for (const held of branch.heldBefore) choose(flow, held);
    finder.mustStay[flow.optionMember[branch.option]] = 0;
    finder.banned[branch.option] = 1;
    branches.push({ option: branch.option, heldBefore: null });
  }
}
