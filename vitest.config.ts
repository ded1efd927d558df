import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build-folder.ts',
    setupFiles: 'test/support/setup.ts',
    // Without `css`, vitest empties the sheets that the engine imports as text.
    css: true,
    // Each worker loads the engine once, for all its files. So `vi.mock` would come too late: use `vi.spyOn`.
    isolate: false,
    // Vitest would keep a core for itself, which is half of a small machine.
    maxWorkers: Math.min(availableParallelism(), 8),
    // Conversions make much short-lived garbage. With more room for it, less survives to be copied.
    execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64'],
    // Each process that a test starts would read these certificates, which doubles its start. No test needs them.
    env: { NODE_EXTRA_CA_CERTS: '' },
    testTimeout: 60_000,
  },
});
