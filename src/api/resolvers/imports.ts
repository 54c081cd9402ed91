import { viewsOf } from '../../core/named/views.js';
import { pageSize } from '../../service/support/paging.js';
import type { Resolvers } from '../generated/types.js';

const PREVIEW_LENGTH = 20;

export const importResolvers: Resolvers = {
  Mutation: {
    importInstance: (_, args, { service }) => service.instances.import(args),
  },
  ImportResult: {
    applicantCount: ({ named }) => named.instance.applicantCount,
    postCount: ({ named }) => named.instance.postCount,
    preview: ({ named }) => viewsOf(named, 'applicants', PREVIEW_LENGTH),
    posts: ({ named }, { first }) => viewsOf(named, 'posts', pageSize(first)),
    groups: ({ named }) => viewsOf(named, 'groups'),
  },
};
