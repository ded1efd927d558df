import { defineConfig } from 'vitest/config';

// These install Next.js, workerd, Deno and Bun, so their names keep them out of `npm test`.
export default defineConfig({
  test: {
    include: ['test/deploy/*.deploy.ts'],
    globalSetup: 'test/deploy/install.ts',
    // The tests of Next.js hide the project for a while.
    fileParallelism: false,
    css: true,
    testTimeout: 600_000,
    hookTimeout: 1_200_000,
  },
});
