import { defineConfig } from "vitest/config";

// Tests import workspace packages from source, so an edit needs no rebuild.
export default defineConfig({
  ssr: { resolve: { conditions: ["@bp/source", "node", "import", "default"] } },
  test: { testTimeout: 60_000, hookTimeout: 60_000 },
});
