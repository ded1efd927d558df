import { defineConfig } from 'vitest/config';

// These need Debian's python3-pdfkit and bash, so their name keeps them out of `npm test`.
export default defineConfig({
  test: {
    include: ['test/wrappers/*.system.ts'],
    globalSetup: 'test/support/build-folder.ts',
    css: true,
    testTimeout: 120_000,
  },
});
