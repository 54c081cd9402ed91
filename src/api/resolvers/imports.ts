import { pageSize } from '../../service/support/paging.js';
import { applicantViews, groupViews, postViews } from '../../service/views.js';
import type { Resolvers } from '../generated/types.js';

const PREVIEW_LENGTH = 20;

export const importResolvers: Resolvers = {
  Mutation: {
    importInstance: (_, args, { service }) => service.instances.import(args),
  },
  ImportResult: {
    applicantCount: ({ named }) => named.instance.applicantCount,
    postCount: ({ named }) => named.instance.postCount,
    preview: ({ named }) => applicantViews(named, PREVIEW_LENGTH),
    posts: ({ named }, { first }) => postViews(named, pageSize(first)),
    groups: ({ named }) => groupViews(named),
  },
};
