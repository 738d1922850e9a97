import { Budget, graphFromEdges, InputError } from "@bp/core";
import { describe, expect, it } from "vitest";
import { GRAPH_CLASSES, recognize } from "../src/index.ts";
import { allGraphs, cycle, sampleGraphs } from "./families.ts";
import { isProved } from "./witnesses.ts";

function countMembers(graphs, graphClass) {
  let members = 0;
  for (const graph of graphs) {
    const answer = recognize(graph, graphClass);
    if (!isProved(graph, graphClass, answer)) expect.fail(JSON.stringify({ graph, answer }));
    members += Number(answer.isMember);
  }
  return members;
}

describe("recognize", () => {
  const small = [...allGraphs(6)];
  // How many labelled graphs on six vertices each class has; 203 is the Bell number.
  const members = {
    edgeless: 1,
    cluster: 203,
    bipartite: 5177,
    split: 9654,
    threshold: 2874,
    chordal: 18154,
    multipartite: 203,
    cograph: 5504,
  };

  it.each(Object.entries(members))("proves its answer for %s on every graph of six vertices", (graphClass, count) => {
    expect(countMembers(small, graphClass)).toBe(count);
  });

  it("proves its answer for comparability on every graph of six vertices", () => {
    // On five vertices only the 12 labelled five-cycles fail.
    expect(countMembers(allGraphs(5), "comparability")).toBe(1024 - 12);
    expect(countMembers(small, "comparability")).toBeLessThan(small.length);
  });

  it("accepts the members of each class", () => {
    for (const { family, graph } of sampleGraphs({ each: 60, most: 40, families: GRAPH_CLASSES.slice(1) })) {
      expect(countMembers([graph], family)).toBe(1);
    }
  });

  it.each(GRAPH_CLASSES)("proves its answer for %s on near misses", (graphClass) => {
    const graphs = Array.from(sampleGraphs({ each: 100, most: 24, flips: 3 }), ({ graph }) => graph);
    expect(countMembers(graphs, graphClass)).toBeLessThan(graphs.length);
  });

  it("puts the graph without vertices in every class", () => {
    for (const graphClass of GRAPH_CLASSES) expect(countMembers([graphFromEdges(0, [])], graphClass)).toBe(1);
  });

  it("follows a cycle of 100,001 vertices without recursion", () => {
    const graph = cycle(100_001);
    for (const graphClass of GRAPH_CLASSES) expect(recognize(graph, graphClass).isMember).toBe(false);
    expect(recognize(graph, "bipartite").obstruction.vertices).toHaveLength(100_001);
    expect(recognize(graph, "chordal").obstruction.vertices).toHaveLength(100_001);
  });

  it("leaves only comparability undecided when the budget runs out", () => {
    const graph = cycle(50_001);
    const undecided = GRAPH_CLASSES.filter(
      (name) => recognize(graph, name, new Budget({ work: 0 })).isMember === undefined,
    );
    expect(undecided).toEqual(["comparability"]);
  });

  it("refuses an unknown class and what is no graph", () => {
    expect(() => recognize(cycle(3), "bipartit")).toThrow('Did you mean "bipartite"?');
    for (const input of [null, [], {}, "graph"]) expect(() => recognize(input, "split")).toThrow(InputError);
  });
});
