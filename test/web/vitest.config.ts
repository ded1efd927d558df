import { defineConfig } from 'vitest/config';

// These need a browser, so their names keep them out of `npm test`.
export default defineConfig({
  test: {
    include: ['test/web/*.chromium.ts'],
    css: true,
    globalSetup: 'test/support/build-folder.ts',
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
