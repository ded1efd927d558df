import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectFeaturesIn, WOFF2 } from '../package/expect-features.js';
import { run } from '../package/pack.js';
import { folderWith } from '../support/sandbox.js';
import { project } from './project.js';

describe.each([
  ['deno', ['run', '--no-lock', '--cached-only', '--allow-read', '--allow-write', '--allow-env', '--allow-sys']],
  ['bun', ['--no-install']],
])('%s', (runtime, flags) => {
  async function expectEveryFeature(way: string) {
    const out = folderWith();
    const printed = await run(
      project,
      join(project, 'node_modules/.bin', runtime),
      ...flags,
      'runtime.mjs',
      way,
      WOFF2,
      out,
    );
    await expectFeaturesIn(out);
    return printed;
  }

  test('every feature works', async () => {
    expect(await expectEveryFeature('direct')).toBe('');
  });

  test('a pool ends a conversion that overruns, has every feature, and lets the process end', async () => {
    expect(await expectEveryFeature('pool')).toBe('timeout');
  });
});
