import { crc32 } from 'node:zlib';
import type { Listing } from '../../store/tables/slices.js';
import { badInput } from '../errors.js';

const MAX_PAGE_SIZE = 10_000;
const DEFAULT_PAGE_SIZE = 50;
const MAX_POSITION = 2 ** 31 - 1;

export interface PageArguments {
  first?: number | null;
  after?: string | null;
  /** Only for lists whose positions are 0, 1, 2 and so on. */
  skip?: number | null;
}

export interface Page<Node> {
  nodes: Node[];
  readonly edges: { node: Node; cursor: string }[];
  pageInfo: {
    hasNextPage: boolean;
    hasPreviousPage: boolean;
    startCursor: string | null;
    endCursor: string | null;
  };
}

export type CountedPage<Node> = Page<Node> & { totalCount: number };

export function pageSize(first: number | null | undefined): number {
  const size = first ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > MAX_PAGE_SIZE) {
    throw badInput(`"first" is ${size}, but must be from 0 to ${MAX_PAGE_SIZE}.`, ['first']);
  }
  return size;
}

/**
 * One request for a page of one list. A cursor holds an item's position and a checksum of what
 * identifies the list, so a cursor from another list is refused.
 */
export class Pager {
  readonly size: number;
  private readonly listTag: string;
  /** The position of the item before the page. */
  private readonly after: number | null;

  constructor(list: unknown[], { first, after, skip }: PageArguments) {
    this.size = pageSize(first);
    this.listTag = crc32(JSON.stringify(list)).toString(36);
    this.after = after == null ? null : this.positionIn(after);
    if (!skip) return;
    if (skip < 0) throw badInput('"skip" cannot be negative.', ['skip']);
    this.after = this.start + skip - 1;
  }

  /** In a list whose positions are 0, 1, 2 and so on: that of the page's first item. */
  get start(): number {
    return this.after === null ? 0 : this.after + 1;
  }

  /** In such a list: the positions on the page. */
  positions(totalCount: number): number[] {
    const length = Math.min(this.size, totalCount - this.start);
    return Array.from({ length }, (_, index) => this.start + index);
  }

  /** The page of such a list, given how to make its item at a position. */
  ofRange<Node>(totalCount: number, nodeAt: (position: number) => Node): CountedPage<Node> {
    return this.ofNodes(totalCount, this.positions(totalCount).map(nodeAt));
  }

  /** The page of such a list, given the items at `positions`. */
  ofNodes<Node>(totalCount: number, nodes: Node[]): CountedPage<Node> {
    const page = this.ofUncounted(nodes, this.start + nodes.length < totalCount);
    return Object.assign(page, { totalCount });
  }

  /** The page of such a list whose length is not known. */
  ofUncounted<Node>(nodes: Node[], hasNextPage: boolean): Page<Node> {
    return this.page(nodes, (index) => this.start + index, hasNextPage);
  }

  /** The page of rows that are ordered by `column`. Rows may come and go between pages. */
  async ofRows<Column extends string, Row extends Record<Column, number>>(
    listing: Listing<Row>,
    column: Column,
  ): Promise<CountedPage<Row>> {
    const [rest, totalCount] = await Promise.all([
      listing.list({ after: this.after, count: this.size + 1 }),
      listing.count(),
    ]);
    const rows = rest.slice(0, this.size);
    const page = this.page(rows, (index) => rows[index][column], rest.length > rows.length);
    return Object.assign(page, { totalCount });
  }

  private page<Node>(
    nodes: Node[],
    positionAt: (index: number) => number,
    hasNextPage: boolean,
  ): Page<Node> {
    const cursorAt = (index: number): string => this.cursorFor(positionAt(index));
    return {
      nodes,
      get edges() {
        return nodes.map((node, index) => ({ node, cursor: cursorAt(index) }));
      },
      pageInfo: {
        hasNextPage,
        hasPreviousPage: this.after !== null,
        startCursor: nodes.length > 0 ? cursorAt(0) : null,
        endCursor: nodes.length > 0 ? cursorAt(nodes.length - 1) : null,
      },
    };
  }

  private cursorFor(position: number): string {
    return Buffer.from(`${this.listTag}:${position}`).toString('base64url');
  }

  private positionIn(cursor: string): number {
    const position = Number(/:(\d+)$/.exec(Buffer.from(cursor, 'base64url').toString())?.[1]);
    if (position <= MAX_POSITION && this.cursorFor(position) === cursor) return position;
    throw badInput('"after" is not a cursor of this list.', ['after']);
  }
}
