import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { plainExports } from './test/support/plain-exports.js';

/**
 * Tests run much code a few times each. With V8's defaults, a third of a worker's time went into optimising it and
 * collecting its garbage. Node 20 alone has the flag that makes V8 wait longer before it optimises.
 */
const V8_FLAGS = [
  '--min-semi-space-size=64',
  '--max-semi-space-size=64',
  '--no-turbo-inlining',
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=600000'] : []),
];

export default defineConfig({
  plugins: [plainExports],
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
    execArgv: V8_FLAGS,
    // Each process that a test starts would read these certificates, which doubles its start. No test needs them.
    env: { NODE_EXTRA_CA_CERTS: '' },
    testTimeout: 60_000,
  },
});
