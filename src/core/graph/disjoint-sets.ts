import { identity } from '../arrays.js';

/** Union and find, with path halving. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = identity(size);
  }

  find(member: number): number {
    const { parent } = this;
    let at = member;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  }

  /** False when the two were in one set already. */
  join(left: number, right: number): boolean {
    const leftRoot = this.find(left);
    const rightRoot = this.find(right);
    this.parent[Math.max(leftRoot, rightRoot)] = Math.min(leftRoot, rightRoot);
    return leftRoot !== rightRoot;
  }
}
