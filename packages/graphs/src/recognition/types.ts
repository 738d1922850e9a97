/** A node of a cotree. Two vertices are adjacent exactly when their lowest common ancestor is a join. */
export type CotreeNode<Vertex = number> =
  | { readonly kind: "leaf"; readonly vertex: Vertex }
  /** `children` are at least two places in the list of nodes. Unions and joins alternate. */
  | { readonly kind: "union" | "join"; readonly children: readonly number[] };

/** Per class, what shows that a graph belongs to it. */
export interface Certificates<Vertex = number> {
  edgeless: unknown;
  /** Disjoint cliques with no edge between them. */
  cluster: { readonly cliques: Vertex[][] };
  /** Every edge joins the two sides. */
  bipartite: { readonly sides: [Vertex[], Vertex[]] };
  /** A maximum clique, and the other vertices, of which no two are adjacent. */
  split: { readonly clique: Vertex[]; readonly independent: Vertex[] };
  /** Each vertex is adjacent to all or to none of those before it. */
  threshold: { readonly creationOrder: Vertex[] };
  /** The neighbours that come after a vertex form a clique. */
  chordal: { readonly eliminationOrder: Vertex[] };
  /** Two vertices are adjacent exactly when they lie in different parts. */
  multipartite: { readonly parts: Vertex[][] };
  /** Children come before their parents, so the root is last. Empty without vertices. */
  cograph: { readonly cotree: CotreeNode<Vertex>[] };
  /** Directing every edge from its earlier to its later end is transitive. */
  comparability: { readonly order: Vertex[] };
}

/** `multipartite` means complete multipartite. */
export type GraphClass = keyof Certificates;

/** Vertices that no graph of a class can contain. */
export interface Obstruction<Vertex = number> {
  /**
   * - `edge`: two adjacent vertices.
   * - `path`: three or four vertices in a row, with no other edge among them.
   * - `odd-cycle`: a cycle of odd length.
   * - `hole`: a cycle of four or more vertices without a chord.
   * - `two-edges`: a, b, c, d, whose only edges are ab and cd.
   * - `edge-and-vertex`: a, b, c, whose only edge is ab.
   * - `odd-walk`: a closed walk of odd length in which no edge joins two vertices that are two steps apart.
   */
  readonly kind: "edge" | "path" | "odd-cycle" | "hole" | "two-edges" | "edge-and-vertex" | "odd-walk";
  readonly vertices: Vertex[];
}

export interface Refutation<Vertex = number> {
  readonly isMember: false;
  readonly obstruction: Obstruction<Vertex>;
}

/** The budget ran out. */
export interface Undecided {
  readonly isMember: undefined;
}

/** A witness either way. Only `comparability`, the one class that takes more than linear time, can stay undecided. */
export type Recognition<Class extends GraphClass = GraphClass, Vertex = number> =
  | ({ readonly isMember: true } & Certificates<Vertex>[Class])
  | Refutation<Vertex>
  | (Class extends "comparability" ? Undecided : never);

export function refutedBy(kind: Obstruction["kind"], vertices: number[]): Refutation {
  return { isMember: false, obstruction: { kind, vertices } };
}
