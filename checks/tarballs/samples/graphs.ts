import { minimumColoring } from "@bp/graphs";

export async function works(): Promise<boolean> {
  const edge = { vertexCount: 2, offsets: Int32Array.of(0, 1, 2), neighbors: Int32Array.of(1, 0) };
  return minimumColoring(edge).classes.length === 2;
}
