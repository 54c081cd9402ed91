import type { NameIndex } from '../names/name-index.js';
import type { ReadOptions } from '../options.js';
import type { Report } from '../report.js';
import type { Column, Table } from './table.js';

/** All that there is to go on when working out how a table of preferences is laid out. */
export interface Evidence {
  table: Table;
  options: ReadOptions;
  /** The column that `applicantColumn` names. */
  applicant: Column | undefined;
  /** The other columns that are in use. */
  columns: Column[];
  /** Every name that the posts file gives, if there is one. */
  posts: NameIndex | null;
  report: Report;
}

export interface ChoicesPlan {
  layout: 'CHOICES';
  /** Best first. */
  columns: Column[];
  /** What separates the posts, when a cell holds a whole ranking. */
  separator?: string;
}

export interface GridPlan {
  layout: 'GRID';
  columns: Column[];
  /** By column: the post. */
  posts: string[];
  /** What the headings say besides the post. */
  question: string;
}

export interface LongPlan {
  layout: 'LONG';
  /** The post, then the rank. Without a rank, the order of the rows counts. */
  columns: [Column] | [Column, Column];
}

/** Where a table keeps its preferences. */
export type Plan = ChoicesPlan | GridPlan | LongPlan;

export function allows({ options }: Evidence, layout: Plan['layout']): boolean {
  return options.layout === undefined || options.layout === layout;
}

export function isListedPost({ posts }: Evidence, text: string): boolean {
  return posts?.has(text) ?? false;
}
