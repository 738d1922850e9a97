import type { Budget, Graph } from "@bp/core";
import { NONE, ranksIn, sizeOf } from "../adjacency.ts";
import { searchClique } from "../clique/maximum-clique.ts";
import { type Degeneracy, degeneracyOf } from "../degeneracy.ts";
import { type AnyGraph, compile, type VertexOf } from "../keyed-graph.ts";
import { perfectOrder, searchBudget, structureOf } from "../structure.ts";
import { componentsOf, subgraphCutter } from "../subgraphs.ts";
import { searchColoring } from "./coloring-search.ts";
import { dsatur } from "./dsatur.ts";
import { cliqueAcrossColors, colorCountOf, colorGreedily } from "./greedy.ts";

export interface Coloring<Vertex = number> {
  /** Per colour, its vertices, of which no two are adjacent. */
  readonly classes: Vertex[][];
  /** The largest clique found. No colouring has fewer colours than it has vertices. */
  readonly clique: Vertex[];
  /** Whether it is proved that no colouring has fewer colours. */
  readonly isExact: boolean;
}

interface Outcome {
  readonly colors: Int32Array;
  readonly clique: number[];
  readonly isExact: boolean;
}

/** Searches only the components of the core: vertices peeled with fewer neighbours than colours always find one. */
function colorWith(graph: Graph, { order, laterCounts }: Degeneracy, colorCount: number, budget: Budget) {
  budget.spend(4 * sizeOf(graph));
  const coreStart = laterCounts.findIndex((count) => count >= colorCount);
  const peeled = coreStart === NONE ? order : order.subarray(0, coreStart);
  const ranks = ranksIn(order);
  const cut = subgraphCutter(graph);
  const colors = new Int32Array(graph.vertexCount).fill(NONE);
  for (const component of componentsOf(graph, (vertex) => ranks[vertex] >= peeled.length)) {
    const found = searchColoring(cut(component), colorCount, budget);
    if (typeof found === "string") return found;
    for (const [place, vertex] of component.entries()) colors[vertex] = found[place];
  }
  return colorGreedily(graph, peeled.toReversed(), colors);
}

function colorBySearch(graph: Graph, budget: Budget): Outcome {
  budget.spend(6 * sizeOf(graph));
  let colors = dsatur(graph);
  const degeneracy = degeneracyOf(graph);
  const clique = searchClique(graph, degeneracy, budget.portion(1 / 3)).vertices;
  while (colorCountOf(colors) > clique.length) {
    const better = budget.isExhausted ? "stopped" : colorWith(graph, degeneracy, colorCountOf(colors) - 1, budget);
    if (typeof better === "string") return { colors, clique, isExact: better === "impossible" };
    colors = better;
  }
  return { colors, clique, isExact: true };
}

function colorCompiled(graph: Graph, budget: Budget | undefined): Outcome {
  const structure = structureOf(graph, budget);
  if (!structure) return colorBySearch(graph, searchBudget(budget));
  budget?.spend(sizeOf(graph));
  const colors = colorGreedily(graph, perfectOrder(graph, structure));
  return { colors, clique: cliqueAcrossColors(graph, colors), isExact: true };
}

/**
 * Colours a graph with as few colours as it can, so that adjacent vertices differ.
 *
 * Guarantee: exact on every class of `recognize`, with a clique of the same size as proof. On other graphs DSATUR, then
 * branch and bound until the budget runs out, by default after about a second.
 * Cost: linear once the class is recognised.
 */
export function minimumColoring<Input extends AnyGraph>(input: Input, budget?: Budget): Coloring<VertexOf<Input>> {
  const { graph, nameOf } = compile(input);
  const { colors, clique, isExact } = colorCompiled(graph, budget);
  const classes = Array.from({ length: colorCountOf(colors) }, (): VertexOf<Input>[] => []);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) classes[colors[vertex]].push(nameOf(vertex));
  return { classes, clique: clique.map(nameOf), isExact };
}
