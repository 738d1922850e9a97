import { copyFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { defineConfig } from "tsup";

// One flat folder that needs no node_modules. Chunks load when first used, which keeps the start quick.
export default defineConfig({
  entry: { bp: "src/bp.ts", "worker.node": "../../packages/engine/src/threads/worker.node.ts" },
  format: "esm",
  target: "node20",
  splitting: true,
  clean: true,
  noExternal: [/./],
  removeNodeProtocol: false,
  // Bundled CommonJS packages require Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  esbuildOptions(options) {
    options.conditions = ["@bp/source"];
  },
  onSuccess: () => copyFile(createRequire(import.meta.url).resolve("highs/runtime"), "dist/highs.wasm"),
});
