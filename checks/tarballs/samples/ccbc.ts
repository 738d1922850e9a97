import { cover } from "@bp/ccbc";

export async function works(): Promise<boolean> {
  return cover({ binSize: 4, minClasses: 2, counts: { red: 7, blue: 2 } }).covered === "2";
}
