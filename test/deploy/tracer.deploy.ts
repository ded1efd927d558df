// Vercel, Netlify, Nuxt and `serverExternalPackages` copy the files that @vercel/nft finds. Next.js holds a copy of it.
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'vitest';
import { expectFeaturesIn, WOFF2 } from '../package/expect-features.js';
import { node } from '../package/pack.js';
import { folderWith } from '../support/sandbox.js';
import { project } from './project.js';

const { nodeFileTrace } = createRequire(join(project, 'package.json'))('next/dist/compiled/@vercel/nft');

test('the files that a tracer finds are enough for every feature in a pool', async () => {
  const { fileList } = await nodeFileTrace([join(project, 'runtime.mjs')], { base: project });
  const [copy, out] = [folderWith(), folderWith()];
  for (const file of fileList) cpSync(join(project, file), join(copy, file));
  await node(copy, 'runtime.mjs', 'pool', WOFF2, out);
  await expectFeaturesIn(out);
});
