import type { ReactNode } from 'react';
import { ApplicantsTable } from '../instance/applicants-table.js';
import { GroupsCard, PostsTable, SeatInput, type SeatChanges } from '../instance/seat-tables.js';
import { Card } from '../ui/card.js';
import { Messages, Notice } from '../ui/notice.js';
import { Pager, pageOf, usePaging } from '../ui/pager.js';
import { count, number } from '../ui/words.js';
import type { Reading } from './use-preview.js';

export function ChoicesPreview({ reading }: { reading: Reading }): ReactNode {
  const { applicantCount, postCount, preview, warnings } = reading;
  const paging = usePaging(6, String(preview.length));
  const page = pageOf(preview, paging);
  return (
    <>
      {warnings.length > 0 && (
        <Notice tone="warning" title={`${count(warnings.length, 'thing')} to check`}>
          <Messages messages={warnings.map(withRow)} />
        </Notice>
      )}
      <Card
        title={`${count(applicantCount, 'applicant')} choosing among ${count(postCount, 'post')}`}
        detail={
          preview.length < applicantCount && `The first ${preview.length}, as they were read.`
        }
      >
        <ApplicantsTable applicants={page.nodes} empty="The file names no applicants." />
        <Pager paging={paging} page={page} of="applicants" />
      </Card>
    </>
  );
}

function withRow({ message, row }: Reading['warnings'][number]): string {
  return row === null || /\b(row|line)s? \d/i.test(message) ? message : `Row ${row}: ${message}`;
}

interface SeatsPreviewProps {
  reading: Reading;
  changes: SeatChanges;
  defaultCapacity: number;
  onDefaultCapacity: (capacity: number) => void;
}

export function SeatsPreview(props: SeatsPreviewProps): ReactNode {
  const { reading, changes, defaultCapacity, onDefaultCapacity } = props;
  const paging = usePaging(10, String(reading.postCount));
  const page = pageOf(reading.posts, paging);
  return (
    <>
      <Card
        title="Seats"
        detail="A post is whatever people apply for: a project, a course, a slot. 0 seats closes it."
      >
        <div className="row">
          <span aria-hidden>Seats where no file says</span>
          <SeatInput
            label="Seats where no file says"
            value={defaultCapacity}
            onChange={(capacity) => onDefaultCapacity(capacity ?? 1)}
          />
        </div>
        <PostsTable posts={page.nodes} changes={changes} />
        <Pager paging={paging} page={page} of="posts" />
        {reading.posts.length < reading.postCount && (
          <p className="muted">
            These are the first {number(reading.posts.length)} posts. The others can be changed
            after the import.
          </p>
        )}
      </Card>
      <GroupsCard groups={reading.groups} changes={changes} />
    </>
  );
}
