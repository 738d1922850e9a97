import multipartite from "@bp/multipartite";

export async function works(): Promise<boolean> {
  return multipartite.name === "multipartite" && typeof multipartite.pack === "function";
}
