import { aptas } from "@bp/gbp";

export async function works(): Promise<boolean> {
  const instance = { capacity: 10, sizes: Float64Array.of(5, 5, 4, 4), groupOf: Int32Array.of(0, 0, 1, 1) };
  return (await aptas(instance)).binCount === 2;
}
