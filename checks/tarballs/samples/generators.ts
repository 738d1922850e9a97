import { generate } from "@bp/generators";

export async function works(): Promise<boolean> {
  return generate("split", { items: 60, perBin: 3 }).optimum === 20;
}
