import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { useBuild } from '../support/built.js';
import { readPdf } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';

const { dist } = useBuild();

test('a program bundled into one file runs with no right to write, once the fonts are beside it', async () => {
  const folder = join(folderWith(), 'deploy/app');
  const contents = `import { htmlToPdf } from './index.js';
    htmlToPdf('<p>{{name}}', { data: { name: 'Café ✓' } }).then((pdf) => process.stdout.write(pdf));`;
  const outfile = join(folder, 'app.cjs');
  buildSync({ stdin: { contents, resolveDir: dist }, bundle: true, platform: 'node', outfile, logLevel: 'error' });
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const run = () => spawnSync(process.execPath, [permission, '--allow-fs-read=*', outfile], { cwd: folder });

  expect(String(run().stderr)).toContain(`cp -r node_modules/scampi-pdf/fonts ${folder}`);
  cpSync('fonts', join(folder, 'fonts'), { recursive: true });
  expect((await readPdf(run().stdout))[0].text).toBe('Café ✓');
});
