import type { SavedMatchingRow } from '../store/tables/saved-matchings.js';
import type { MatchingHandle, Matchings } from './matchings.js';
import type { Resources } from './resources.js';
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

  async save(matchingId: string, label: string, note: string | null): Promise<SavedMatchingRow> {
    validate((problems) => {
      checkTitle(problems, label, ['label']);
      checkNote(problems, note);
    });
    const { instanceId } = await this.matchings.get(matchingId);
    const saved = { instanceId, matchingId, label, note };
    return referringTo('matching', this.resources.store.savedMatchings.insert(saved));
  }

  delete(id: string): Promise<string> {
    return deleteRow('saved matching', this.resources.store.savedMatchings, id);
  }
}
