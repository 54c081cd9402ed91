import { NONE } from '../../../core/instance.js';
import { indexOfName, nameAt, type Roster } from '../../../core/named/roster.js';
import { fold } from '../../../formats/names/spelling.js';

/** Finds the instance's names that a revision spells almost, but not quite, as the instance does. */
export class Spellings {
  private readonly lookalikes = new Map<string, string[]>();

  constructor(roster: Roster, given: string[]) {
    const byFoldedName = new Map<string, string[]>();
    for (const name of given) {
      if (indexOfName(roster, name) !== NONE) continue;
      const alike = byFoldedName.get(fold(name)) ?? [];
      byFoldedName.set(fold(name), alike);
      this.lookalikes.set(name, alike);
    }
    if (byFoldedName.size === 0) return;
    for (const index of roster.inputOrder) {
      const name = nameAt(roster, index);
      byFoldedName.get(fold(name))?.push(name);
    }
  }

  /** The names that differ only in case, spacing or Unicode form. None for a name that is exact. */
  lookalikesOf(name: string): string[] {
    return this.lookalikes.get(name) ?? [];
  }

  /**
   * The instance's spelling of the very same letters, as with "ë" in one code point or two; else the
   * name as given. Nobody can see that difference, whereas another case may be another person.
   */
  respell(name: string): string {
    const same = this.lookalikes
      .get(name)
      ?.filter((other) => other.normalize() === name.normalize());
    return same?.length === 1 ? same[0] : name;
  }

  /** The list itself where nothing changes, since there may be millions of lists. */
  respellAll(names: readonly string[]): readonly string[] {
    const isExact = names.every((name) => this.respell(name) === name);
    return isExact ? names : names.map((name) => this.respell(name));
  }
}
