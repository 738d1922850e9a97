import { defaultClientConditions, defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the site live in any folder of any host.
  base: "./",
  resolve: { conditions: ["@bp/source", ...defaultClientConditions] },
  // In one piece, so that no algorithm's time includes fetching its code.
  worker: { format: "es", rolldownOptions: { output: { codeSplitting: false } } },
  // The first browsers with `light-dark()`, which the drawing's style needs anyway.
  build: { cssTarget: ["chrome123", "firefox120", "safari17.5"] },
});
