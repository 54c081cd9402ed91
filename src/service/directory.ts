import { NONE } from '../core/instance.js';
import { indexOfName } from '../core/named/roster.js';
import {
  type ApplicantView,
  applicantView,
  type Assignment,
  assignmentOf,
  type View,
  viewOf,
  viewsOf,
} from '../core/named/views.js';
import type { Instances } from './instances.js';
import type { MatchingHandle } from './matchings.js';
import type { Resources } from './resources.js';
import { type CountedPage, type PageArguments, Pager } from './support/paging.js';
import { EFFORT_PER_NAME } from './workers/effort.js';

type Search = PageArguments & { search?: string | null };

/** Lists, searches and looks up by name: applicants, posts, groups and assignments. */
export class Directory {
  constructor(
    private readonly resources: Resources,
    private readonly instances: Instances,
  ) {}

  async applicants(instanceId: string, args: Search): Promise<CountedPage<ApplicantView>> {
    const pager = new Pager(['applicants', instanceId, args.search || null], args);
    const named = await this.instances.content(instanceId);
    const listed = await this.search(instanceId, 'applicants', args.search);
    return pager.ofRange(listed.length, (position) => applicantView(named, listed[position]));
  }

  async applicant(instanceId: string, name: string): Promise<ApplicantView | null> {
    const named = await this.instances.content(instanceId);
    const applicant = indexOfName(named.applicants, name);
    return applicant === NONE ? null : applicantView(named, applicant);
  }

  async posts(instanceId: string, args: Search): Promise<CountedPage<View<'posts'>>> {
    const pager = new Pager(['posts', instanceId, args.search || null], args);
    const named = await this.instances.content(instanceId);
    const listed = await this.search(instanceId, 'posts', args.search);
    return pager.ofRange(listed.length, (position) => viewOf(named, 'posts', listed[position]));
  }

  async post(instanceId: string, name: string): Promise<View<'posts'> | null> {
    const named = await this.instances.content(instanceId);
    const post = indexOfName(named.posts, name);
    return post === NONE ? null : viewOf(named, 'posts', post);
  }

  async groups(instanceId: string): Promise<View<'groups'>[]> {
    return viewsOf(await this.instances.content(instanceId), 'groups');
  }

  async assignments(
    handle: MatchingHandle,
    args: Search & { post?: string | null; unmatched?: boolean | null },
  ): Promise<CountedPage<Assignment>> {
    const filters = [args.search || null, args.post ?? null, Boolean(args.unmatched)];
    const pager = new Pager(['assignments', await handle.hash(), filters], args);
    const { named, matching } = await handle.load();
    let listed = await this.search(handle.instanceId, 'applicants', args.search);
    if (args.post != null) {
      const post = indexOfName(named.posts, args.post);
      listed = listed.filter((applicant) => post !== NONE && matching[applicant] === post);
    }
    if (args.unmatched) listed = listed.filter((applicant) => matching[applicant] === NONE);
    return pager.ofRange(listed.length, (position) =>
      assignmentOf(named, listed[position], matching[listed[position]]),
    );
  }

  async assignment(handle: MatchingHandle, name: string): Promise<Assignment | null> {
    const { named, matching } = await handle.load();
    const applicant = indexOfName(named.applicants, name);
    return applicant === NONE ? null : assignmentOf(named, applicant, matching[applicant]);
  }

  /** Indices in input order. */
  private async search(
    instanceId: string,
    kind: 'applicants' | 'posts',
    text: string | null | undefined,
  ): Promise<Int32Array> {
    const { cache, tasks } = this.resources;
    const roster = (await this.instances.content(instanceId))[kind];
    if (!text) return roster.inputOrder;
    return cache.remember(instanceId, `search ${kind} ${text}`, () =>
      tasks.run(
        instanceId,
        'searchNames',
        EFFORT_PER_NAME * roster.inputOrder.length,
        roster,
        text,
      ),
    );
  }
}
