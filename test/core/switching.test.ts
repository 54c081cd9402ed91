import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { type Instance, NONE } from '../../src/core/instance.js';
import {
  applyMoves,
  type Moves,
  profileChangeOf,
  reverseMoves,
  voteOn,
  movesBetween,
} from '../../src/core/moves.js';
import { applyProfileChange, profileDifference, profileOf } from '../../src/core/profile.js';
import { engineFor, switchingGraph } from '../../src/core/popular.js';
import { solvePopular } from '../../src/core/solve.js';
import { listedSwitch, switchesBetween } from '../../src/core/switching/between.js';
import {
  COMPONENT_KINDS,
  switchAt,
  switchesOfApplicant,
  type SwitchingGraph,
} from '../../src/core/switching/graph.js';
import { isShortKey, switchKey } from '../../src/core/switching/switch.js';
import { advanceWalk, findSwitch, startWalk } from '../../src/core/switching/walk.js';
import { BruteForce, keyOf, lead, ranksOf } from './support/brute-force.js';
import { forSeeded, instanceOf, smallGeneral, smallSimple, times } from './support/instances.js';

const switchesOf = (graph: SwitchingGraph) =>
  times(graph.switchArc.length, (at) => switchAt(graph, at));

function after(matching: Int32Array, moves: Moves) {
  expect([...moves.from]).toEqual([...moves.applicant].map((applicant) => matching[applicant]));
  const moved = matching.slice();
  applyMoves(moved, moves);
  return moved;
}

/** Checks each instance that has a popular matching, starting from a random one. */
function forPopular(
  draw: typeof smallSimple,
  check: (instance: Instance, start: Int32Array, popular: Int32Array[]) => void,
) {
  return forSeeded(3000, draw, (instance, random) => {
    const brute = new BruteForce(instance);
    const popular = brute.popular().map((matching) => Int32Array.from(matching));
    const other = Int32Array.from(brute.all[random(brute.all.length)]);
    if (brute.marginOf(other) > 0) {
      expect(switchingGraph(instance, other)).toBeNull();
      expect(startWalk(instance, other)).toBeNull();
      expect(switchesBetween(instance, popular[0] ?? other, other)).toBeNull();
    }
    if (popular.length > 0) check(instance, popular[random(popular.length)], popular);
  });
}

test('in a simple instance, at most one switch a component gives each popular matching once', async () => {
  await forPopular(smallSimple, (instance, start, popular) => {
    const graph = switchingGraph(instance, start)!;
    const switches = switchesOf(graph);
    let reached = [start];
    for (let component = 0; component < graph.componentCount; component++) {
      const own = switches.slice(graph.switchStart[component], graph.switchStart[component + 1]);
      reached = reached.flatMap((it) => [it, ...own.map(({ moves }) => after(it, moves))]);
      if (COMPONENT_KINDS[graph.componentKind[component]] === 'CYCLE') {
        expect(own.map(({ kind }) => kind)).toEqual(['CYCLE']);
        continue;
      }
      for (const { kind, moves } of own) {
        expect([kind, moves.to.at(-1)]).toEqual(['PATH', graph.componentSink[component]]);
        expect(moves.from.subarray(1)).toEqual(moves.to.subarray(0, -1));
      }
    }
    expect(reached.map(keyOf).sort()).toEqual(popular.map(keyOf).sort());
    start.forEach((_, applicant) => {
      const moving = switches.flatMap(({ moves }, at) =>
        moves.applicant.includes(applicant) ? [at] : [],
      );
      expect([...switchesOfApplicant(graph, applicant)]).toEqual(moving);
    });
  });
});

test('in other instances, each alternative has a switch, and components are independent', async () => {
  await forPopular(smallGeneral, (instance, start, popular) => {
    if (engineFor(instance).isLinear) return;
    const graph = switchingGraph(instance, start)!;
    const switches = switchesOf(graph);
    expect(new Set(switches.map(switchKey)).size).toBe(switches.length);
    start.forEach((held, applicant) => {
      const alternatives = new Set(popular.map((matching) => matching[applicant]));
      alternatives.delete(held);
      const offered = [...switchesOfApplicant(graph, applicant)].map(
        (at) => after(start, switches[at].moves)[applicant],
      );
      expect(offered.sort()).toEqual([...alternatives].sort());
    });
    const arrangements = times(graph.componentCount, (component) => {
      const movers = graph.arcs.applicant.subarray(
        graph.arcStart[component],
        graph.arcStart[component + 1],
      );
      return new Set(popular.map((matching) => keyOf(movers.map((mover) => matching[mover])))).size;
    });
    expect(arrangements.reduce((a, b) => a * b, 1)).toBe(popular.length);
  });
});

describe.each([
  ['simple', smallSimple],
  ['general', smallGeneral],
])('on small %s instances', (_, draw) => {
  test('every switch leads to a popular matching, with the profile that it promises', async () => {
    await forPopular(draw, (instance, start, popular) => {
      for (const { moves } of switchesOf(switchingGraph(instance, start)!)) {
        const moved = after(start, moves);
        const change = profileChangeOf(instance, moves);
        expect(popular.map(keyOf)).toContain(keyOf(moved));
        expect(applyProfileChange(profileOf(instance, start), change)).toEqual(
          profileOf(instance, moved),
        );
        expect(profileDifference(profileOf(instance, start), profileOf(instance, moved))).toEqual(
          change,
        );
        expect(after(moved, reverseMoves(moves))).toEqual(start);
        const vote = voteOn(instance, movesBetween(start, moved));
        expect(vote.preferTo - vote.preferFrom).toBe(
          lead(ranksOf(instance, moved), ranksOf(instance, start)),
        );
      }
    });
  });

  test('a walk reaches any popular matching, and takes only switches that keep it popular', async () => {
    await forPopular(draw, (instance, start, popular) => {
      const keys = new Set(popular.map(keyOf));
      const offeredAtStart = switchesOf(switchingGraph(instance, start)!);
      const walk = startWalk(instance, start)!;
      for (const target of popular.slice(-4)) {
        const list = switchesBetween(instance, walk.matching, target)!;
        for (let at = 0; at < list.count; at++) {
          const next = listedSwitch(list, at);
          expect(findSwitch(instance, walk, switchKey(next))).toEqual(next);
          advanceWalk(instance, walk, next.moves);
          expect(keys).toContain(keyOf(walk.matching));
        }
        expect(walk.matching).toEqual(target);
        for (const old of offeredAtStart) {
          const fits = old.moves.applicant.every(
            (mover, move) => target[mover] === old.moves.from[move],
          );
          const stillOffered = fits && keys.has(keyOf(after(target, old.moves)));
          expect(findSwitch(instance, walk, switchKey(old))).toEqual(stillOffered ? old : null);
        }
      }
    });
  });
});

test.each([
  ['strict', times(200, (at) => [at | 1, at % 2 === 0 ? at : at + 1])],
  ['tied', times(200, (at) => [[at, at + 1]])],
])('the long switches of a %s path are found by their short keys', (_, lists) => {
  const instance = instanceOf({ lists });
  const start = solvePopular(instance, { criterion: 'MAX_CARDINALITY' })!;
  const long = switchesOf(switchingGraph(instance, start)!).filter(
    (it) => !isShortKey(switchKey(it)),
  );
  expect(long.length).toBeGreaterThan(0);
  for (const offered of long) {
    const key = switchKey(offered);
    const walk = startWalk(instance, start)!;
    expect(key.length).toBeLessThan(40);
    expect(findSwitch(instance, walk, key)).toEqual(offered);
    advanceWalk(instance, walk, offered.moves);
    expect(findSwitch(instance, walk, key)).toBeNull();
  }
});

test('keys that name no switch are refused or not on offer', () => {
  const instance = instanceOf({
    lists: [
      [0, 1],
      [0, 1],
    ],
  });
  const walk = startWalk(instance, Int32Array.of(0, 1))!;
  const find = (applicant: number[], from: number[], to: number[]) => {
    const moves = {
      applicant: Int32Array.from(applicant),
      from: Int32Array.from(from),
      to: Int32Array.from(to),
    };
    return findSwitch(instance, walk, switchKey({ kind: 'PATH', moves }));
  };
  expect(find([0, 1], [0, 1], [1, 0])?.kind).toBe('CYCLE');
  expect(find([0], [0], [1])).toBeNull();
  expect(find([1], [1], [NONE])).toBeNull();
  expect(find([7], [0], [1])).toBeNull();
  expect(find([0], [0], [0])).toBeNull();
  for (const key of ['', 's', 's0-1', 'l0-xyz', '__proto__']) {
    expect(() => findSwitch(instance, walk, key)).toThrow(InputError);
  }
});
