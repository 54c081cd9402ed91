import type { Moves } from '../moves.js';

export const COMPONENT_KINDS = ['CYCLE', 'TREE', 'GENERAL'] as const;

export const CYCLE = COMPONENT_KINDS.indexOf('CYCLE');
export const TREE = COMPONENT_KINDS.indexOf('TREE');
export const GENERAL = COMPONENT_KINDS.indexOf('GENERAL');

/** What the switching graphs of simple and of other instances have in common. */
export interface Components {
  componentCount: number;
  /** By component: an index into COMPONENT_KINDS. */
  componentKind: Uint8Array;
  /** By component: a tree's unfilled post. NONE for a last resort, and for other kinds. */
  componentSink: Int32Array;
  /** By component, and one more: its first arc. */
  arcStart: Int32Array;
  /** By arc: an applicant's present post and an alternative. */
  arcs: Moves;
  /** By component, and one more: the number of its first switch. */
  switchStart: Int32Array;
  /** By switch: the arc from which it is traced. */
  switchArc: Int32Array;
}
