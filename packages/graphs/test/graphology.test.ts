import Graphology from "graphology";
import { describe, expect, it } from "vitest";
import * as graphs from "../src/index.ts";
import { cycle } from "./families.ts";

/** The path a – middle – c, with a loop, a repeat and a direction, beside the lone node 7. */
function untidyPath() {
  const graph = new Graphology({ multi: true });
  graph.mergeUndirectedEdge("a", "middle");
  graph.mergeDirectedEdge("c", "middle");
  graph.addEdge("middle", "a");
  graph.addEdge("c", "c");
  graph.addNode(7);
  return graph;
}

describe("graphology graphs", () => {
  const graph = untidyPath();

  it("get certificates and obstructions in node keys", () => {
    expect(graphs.recognize(graph, "bipartite").sides).toEqual([["a", "c", "7"], ["middle"]]);
    expect(graphs.recognize(graph, "cluster").obstruction).toEqual({ kind: "path", vertices: ["a", "middle", "c"] });
    const { cotree } = graphs.recognize(graph, "cograph");
    expect(cotree.at(-1).children.map((child) => cotree[child])).toContainEqual({ kind: "leaf", vertex: "7" });
  });

  it("get every other answer in node keys", () => {
    expect(graphs.minimumColoring(graph).classes).toEqual([["a", "c", "7"], ["middle"]]);
    expect(graphs.maximumClique(graph).vertices).toContain("middle");
    expect(graphs.maximumWeightIndependentSet(graph, (key) => key.length).vertices).toEqual(["middle", "7"]);
    expect(graphs.maximumMatching(graph).flat()).toContain("middle");
    expect(graphs.connectedComponents(graph)).toEqual([["a", "middle", "c"], ["7"]]);
  });

  it("are read afresh after a change", () => {
    const changing = untidyPath();
    expect(graphs.minimumColoring(changing).classes).toHaveLength(2);
    changing.addEdge("a", "c");
    expect(graphs.minimumColoring(changing).classes).toHaveLength(3);
  });
});

describe("inducedSubgraph", () => {
  it("numbers the vertices in the order given", () => {
    expect([...graphs.inducedSubgraph(cycle(5), [4, 2, 0, 3]).neighbors]).toEqual([2, 3, 3, 0, 0, 1]);
    expect([...graphs.inducedSubgraph(untidyPath(), ["7", "c", "middle"]).neighbors]).toEqual([2, 1]);
  });

  it("refuses strangers and repeats", () => {
    for (const vertex of [-1, 5, 0.5]) expect(() => graphs.inducedSubgraph(cycle(5), [vertex])).toThrow("no vertex");
    expect(() => graphs.inducedSubgraph(untidyPath(), ["a", "a"])).toThrow('vertices[1]: "a" is named twice');
  });
});
