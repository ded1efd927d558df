import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Without `css`, vitest empties the sheets that the engine imports as text.
  test: { include: ['test/**/*.test.ts'], css: true, isolate: false, testTimeout: 60_000 },
});
