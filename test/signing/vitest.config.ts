import { defineConfig } from 'vitest/config';

// These need openssl, qpdf and Poppler's pdfsig, so their name keeps them out of `npm test`.
export default defineConfig({
  test: {
    include: ['test/signing/*.system.ts'],
    globalSetup: 'test/support/build-folder.ts',
    css: true,
    testTimeout: 120_000,
  },
});
