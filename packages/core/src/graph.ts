/** An undirected graph without loops on the vertices 0 to `vertexCount` − 1. */
export interface Graph {
  readonly vertexCount: number;
  /** The neighbours of `v` are `neighbors[offsets[v]]` up to `neighbors[offsets[v + 1]]`, ascending. */
  readonly offsets: Int32Array;
  readonly neighbors: Int32Array;
}

/** Builds a graph in linear time from the ends of its edges, `[u0, v0, u1, v1, …]`, dropping loops and repeats. */
export function graphFromEdges(vertexCount: number, ends: ArrayLike<number>): Graph {
  const starts = new Int32Array(vertexCount + 1);
  for (let at = 0; at < ends.length; at++) starts[ends[at] + 1]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 1] += starts[vertex];
  const unsorted = new Int32Array(ends.length);
  const next = starts.slice();
  for (let at = 0; at < ends.length; at++) unsorted[next[ends[at]]++] = ends[at ^ 1];

  // Writing each vertex into its neighbours' lists in turn sorts them, and puts repeats side by side.
  const sorted = new Int32Array(ends.length);
  next.set(starts);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) sorted[next[unsorted[at]]++] = vertex;
  }

  const offsets = new Int32Array(vertexCount + 1);
  let kept = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let previous = -1;
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      const neighbor = sorted[at];
      if (neighbor !== previous && neighbor !== vertex) sorted[kept++] = neighbor;
      previous = neighbor;
    }
    offsets[vertex + 1] = kept;
  }
  return { vertexCount, offsets, neighbors: kept === sorted.length ? sorted : sorted.slice(0, kept) };
}
