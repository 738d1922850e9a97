import { approxBpc } from "@bp/bpc";

export async function works(): Promise<boolean> {
  const graph = { vertexCount: 2, offsets: Int32Array.of(0, 1, 2), neighbors: Int32Array.of(1, 0) };
  return (await approxBpc({ capacity: 10, sizes: Float64Array.of(6, 4), graph })).bins.length === 2;
}
