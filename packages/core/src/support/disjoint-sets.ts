import { indices } from "./lists.ts";

/** Union–find over 0, 1, …, length − 1. The root of a set is its lowest member. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(length: number) {
    this.parents = indices(length);
  }

  rootOf(member: number): number {
    const { parents } = this;
    let root = member;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  join(a: number, b: number): void {
    const one = this.rootOf(a);
    const other = this.rootOf(b);
    this.parents[Math.max(one, other)] = Math.min(one, other);
  }
}
