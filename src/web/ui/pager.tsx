import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { PagingFragment } from '../generated/graphql.js';
import { Button } from './button.js';
import { number } from './words.js';

export interface Paging {
  /** The connection's arguments for the page in view. */
  variables: { first: number; after: string | null };
  /** How many items come before this page. */
  offset: number;
  forward: (cursor: string) => void;
  back: () => void;
}

/** Walks a Relay connection, and starts again whenever `scope` (a search, say) changes. */
export function usePaging(first: number, scope = ''): Paging {
  const [trail, setTrail] = useState({ scope, cursors: [] as string[] });
  if (trail.scope !== scope) setTrail({ scope, cursors: [] });
  const cursors = trail.scope === scope ? trail.cursors : [];
  return {
    variables: { first, after: cursors.at(-1) ?? null },
    offset: cursors.length * first,
    forward: (cursor) => {
      // A second click, before the next page has come, carries the same cursor.
      if (cursor !== cursors.at(-1)) setTrail({ scope, cursors: [...cursors, cursor] });
    },
    back: () => setTrail({ scope, cursors: cursors.slice(0, -1) }),
  };
}

export interface Page<Node> {
  nodes: Node[];
  totalCount: number;
  pageInfo: PagingFragment;
}

/** Cuts a page out of a list that is here in full. */
export function pageOf<Node>(all: Node[], paging: Paging): Page<Node> {
  const end = paging.offset + paging.variables.first;
  return {
    nodes: all.slice(paging.offset, end),
    totalCount: all.length,
    pageInfo: { hasNextPage: end < all.length, endCursor: String(end) },
  };
}

interface PagerProps {
  paging: Paging;
  page: Page<unknown>;
  /** What is being paged, in the plural. */
  of: string;
}

export function Pager({ paging, page, of }: PagerProps): ReactNode {
  const { offset } = paging;
  const { hasNextPage, endCursor } = page.pageInfo;
  if (offset === 0 && !hasNextPage) return null;
  const last = offset + page.nodes.length;
  const range = last > offset + 1 ? `${number(offset + 1)}–${number(last)}` : number(last);
  return (
    <div className="row end">
      <span className="muted" role="status">
        {range} of {number(page.totalCount)}
      </span>
      <Button
        icon={ChevronLeft}
        aria-label={`Previous ${of}`}
        disabled={offset === 0}
        onClick={paging.back}
      />
      <Button
        icon={ChevronRight}
        aria-label={`Next ${of}`}
        disabled={!hasNextPage}
        onClick={() => paging.forward(endCursor!)}
      />
    </div>
  );
}
