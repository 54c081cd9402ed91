import { parse } from 'node:path';
import { Problems } from '../core/errors.js';
import type { InstanceInput } from '../core/named/build-instance.js';
import type { NamedInstance } from '../core/named/named-instance.js';
import type { InstanceRow } from '../store/tables/instances.js';
import { isReferenceError } from '../store/reference-error.js';
import { found, ServiceError } from './errors.js';
import type { Resources } from './resources.js';
import { Leases } from './support/leases.js';
import { type CountedPage, type PageArguments, Pager } from './support/paging.js';
import { deleteRow, referringTo } from './support/references.js';
import { checkTitle, throwWith, usableTitle } from './support/validation.js';
import type { ImportedInstance, ImportRequest } from './tasks/import.js';
import type { PackedInstance } from './tasks/instances.js';
import type { Revision } from './tasks/revision/revision.js';
import { EFFORT_PER_BYTE, EFFORT_PER_NAME, UNBOUNDED_EFFORT } from './workers/effort.js';

export type { InstanceRow };
export type ImportReport = Omit<ImportedInstance, 'data'> & { instance: InstanceRow | null };

interface Titled {
  name?: string | null;
}

const CONTENT_KEY = 'content';

/** Stores, loads and deletes instances. */
export class Instances {
  private readonly leases = new Leases((id) => this.find(id));

  constructor(private readonly resources: Resources) {}

  /** Like `find`, but a run of requests for one instance mostly needs no query. */
  findLeased(id: string): Promise<InstanceRow | null> {
    return this.leases.find(id);
  }

  find(id: string): Promise<InstanceRow | null> {
    return this.resources.store.instances.find(id);
  }

  async get(id: string): Promise<InstanceRow> {
    return found(await this.find(id), 'instance');
  }

  list(page: PageArguments): Promise<CountedPage<InstanceRow>> {
    return new Pager(['instances'], page).ofRows(this.resources.store.instances, 'serial');
  }

  /** The names and lists of an instance that the caller has found to exist. */
  content(id: string): Promise<NamedInstance> {
    const { cache, store, tasks } = this.resources;
    return cache.remember(id, CONTENT_KEY, async () => {
      const data = found(await store.instances.readData(await this.get(id)), 'instance');
      return tasks.run('decodeInstance', EFFORT_PER_BYTE * data.length, data);
    });
  }

  async create(input: InstanceInput & { name: string }): Promise<InstanceRow> {
    const effort = EFFORT_PER_NAME * namesIn(input);
    const packed = await checked(input, this.resources.tasks.run('createInstance', effort, input));
    return this.insert(input.name, null, packed);
  }

  async import(input: ImportRequest & Titled & { dryRun?: boolean | null }): Promise<ImportReport> {
    const reading = this.resources.tasks.run('importInstance', UNBOUNDED_EFFORT, input);
    const { data, ...report } = await checked(input, reading);
    if (input.dryRun) return { ...report, instance: null };
    const filename = parse(input.preferences.filename ?? '').name;
    const name = input.name ?? usableTitle(report.title) ?? usableTitle(filename) ?? 'Untitled';
    return { ...report, instance: await this.insert(name, null, { data, named: report.named }) };
  }

  async revise(id: string, input: Revision & Titled): Promise<InstanceRow> {
    const parent = await this.get(id);
    const named = await this.content(id);
    const revising = this.resources.tasks.run('reviseInstance', UNBOUNDED_EFFORT, named, input);
    const packed = await checked(input, revising);
    return referringTo('instance', this.insert(input.name ?? parent.name, id, packed));
  }

  async delete(id: string): Promise<string> {
    try {
      await deleteRow('instance', this.resources.store.instances, id);
    } catch (error) {
      if (!isReferenceError(error)) throw error;
      throw new ServiceError('CONFLICT', 'A round uses this instance. Delete the round first.');
    }
    await this.leases.expiry();
    return id;
  }

  /** Drops from memory what is left of instances that any replica has deleted. */
  async forgetDeleted(): Promise<void> {
    const { cache } = this.resources;
    await Promise.all(
      [...cache.instanceIds()].map(async (id) => {
        if (!(await this.find(id))) cache.forget(id);
      }),
    );
  }

  private async insert(
    name: string,
    parentId: string | null,
    { data, named }: PackedInstance,
  ): Promise<InstanceRow> {
    const { applicantCount, postCount } = named.instance;
    const summary = { name, parentId, applicantCount, postCount };
    const row = await this.resources.store.instances.insert(summary, data);
    this.resources.cache.set(row.id, CONTENT_KEY, named);
    return row;
  }
}

/** Awaits the reading of an `input` argument, and reports its faults and that of its title as one. */
async function checked<T>(input: Titled, reading: Promise<T>): Promise<T> {
  const problems = new Problems();
  checkTitle(problems, input.name, ['input', 'name']);
  const result = await reading.catch((error: unknown) =>
    throwWith(problems, error, (path) => ['input', ...path]),
  );
  problems.throwIfAny();
  return result;
}

function namesIn({ applicants, posts, groups }: InstanceInput): number {
  let count = applicants.length + (posts?.length ?? 0) + (groups?.length ?? 0);
  for (const { preferences } of applicants) for (const tier of preferences) count += tier.length;
  return count;
}
