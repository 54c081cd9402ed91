import type { SavedMatchingRow } from '../store/tables/saved-matchings.js';
import type { MatchingHandle, Matchings } from './matchings.js';
import type { Resources } from './resources.js';
import { type Keyed, storeOnce } from './store-once.js';
import { type CountedPage, type PageArguments, Pager } from './support/paging.js';
import { deleteRow, referringTo } from './support/references.js';
import { checkNote, checkTitle, validate } from './support/validation.js';

export type { SavedMatchingRow };

/** The labels under which matchings are kept. */
export class SavedMatchings {
  constructor(
    private readonly resources: Resources,
    private readonly matchings: Matchings,
  ) {}

  find(id: string): Promise<SavedMatchingRow | null> {
    return this.resources.store.savedMatchings.find(id);
  }

  ofInstance(instanceId: string, page: PageArguments): Promise<CountedPage<SavedMatchingRow>> {
    const pager = new Pager(['savedMatchings', instanceId], page);
    return pager.ofRows(this.resources.store.savedMatchings.ofInstance(instanceId), 'serial');
  }

  async ofMatching(handle: MatchingHandle): Promise<SavedMatchingRow[]> {
    return this.resources.store.savedMatchings.ofMatching(await handle.hash());
  }

  save(
    args: Keyed & { matchingId: string; label: string; note?: string | null },
  ): Promise<SavedMatchingRow> {
    const { matchingId, label, note = null } = args;
    const table = this.resources.store.savedMatchings;
    validate((problems) => {
      checkTitle(problems, label, ['label']);
      checkNote(problems, note);
    });
    return storeOnce(this.resources, {
      mutation: 'saveMatching',
      args,
      table,
      write: async (key) => {
        const { instanceId } = await this.matchings.get(matchingId);
        return referringTo('matching', table.insert({ instanceId, matchingId, label, note }, key));
      },
    });
  }

  delete(id: string): Promise<string> {
    return deleteRow('saved matching', this.resources.store.savedMatchings, id);
  }
}
