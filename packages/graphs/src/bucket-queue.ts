import { NONE } from "./adjacency.ts";

/** Vertices filed under small integer keys, where every operation takes constant time. */
export class BucketQueue {
  private readonly keys: Int32Array;
  private readonly firsts: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;

  /** Keys run from 0 to `vertexCount`. Among equal keys the lowest vertex starts first. */
  constructor(vertexCount: number, keyOf: (vertex: number) => number) {
    this.keys = new Int32Array(vertexCount);
    this.firsts = new Int32Array(vertexCount + 1).fill(NONE);
    this.next = new Int32Array(vertexCount);
    this.previous = new Int32Array(vertexCount);
    for (let vertex = vertexCount - 1; vertex >= 0; vertex--) this.add(vertex, keyOf(vertex));
  }

  /** The vertex last filed under `key`, or NONE. */
  first(key: number): number {
    return this.firsts[key];
  }

  /** Changes the key of `vertex` by `change`, unless it has been removed. */
  shift(vertex: number, change: number): void {
    const key = this.keys[vertex];
    if (key === NONE) return;
    this.remove(vertex);
    this.add(vertex, key + change);
  }

  remove(vertex: number): void {
    const before = this.previous[vertex];
    const after = this.next[vertex];
    if (before === NONE) this.firsts[this.keys[vertex]] = after;
    else this.next[before] = after;
    if (after !== NONE) this.previous[after] = before;
    this.keys[vertex] = NONE;
  }

  private add(vertex: number, key: number): void {
    const after = this.firsts[key];
    this.keys[vertex] = key;
    this.previous[vertex] = NONE;
    this.next[vertex] = after;
    if (after !== NONE) this.previous[after] = vertex;
    this.firsts[key] = vertex;
  }
}
