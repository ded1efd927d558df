import { defineConfig } from 'vitest/config';

// These need a server, so their names keep them out of `npm test`.
export default defineConfig({
  test: { include: ['test/queue/*.redis.ts'], globalSetup: 'test/support/build-folder.ts', testTimeout: 120_000 },
});
