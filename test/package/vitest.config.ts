import { defineConfig } from 'vitest/config';

// These need git and the npm registry, so their names keep them out of `npm test`.
export default defineConfig({
  test: { include: ['test/package/*.npm.ts'], css: true, testTimeout: 600_000, hookTimeout: 600_000 },
});
