import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{core,queue,plugins,test}/**/*.test.ts"],
    exclude: ["**/node_modules/**", "test/fixtures/**"],
    // Compiled packages load natively, as they do for users; Vite's module wrappers slow hot loops severalfold.
    server: { deps: { external: [/\/dist\//] } },
    isolate: false,
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
