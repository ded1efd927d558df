import { execFile, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { useBuild } from '../support/built.js';
import { GUESS_DEFEATING } from '../support/guess-defeating.js';
import { readPdf } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';

const { dist } = useBuild();

const app = mkdtempSync(join(tmpdir(), 'scampi-bundle-'));
afterAll(() => rmSync(app, { recursive: true }));

// Bundling takes seconds, so one bundle serves both as a program and as a module.
beforeAll(async () => {
  const contents = `import { htmlToPdf } from './index.js';
    export * from './index.js';
    if (require.main === module) htmlToPdf('<p>{{name}}', { data: { name: 'Café ✓' } }).then((pdf) => process.stdout.write(pdf));`;
  const outfile = join(app, 'bundle.cjs');
  await build({ stdin: { contents, resolveDir: dist }, bundle: true, platform: 'node', outfile, logLevel: 'error' });
  cpSync('fonts', join(app, 'fonts'), { recursive: true });
}, 60_000);

test('a program bundled into one file runs with no right to write, once the fonts are beside it', async () => {
  const folder = join(folderWith(), 'deploy/app');
  const outfile = join(folder, 'app.cjs');
  cpSync(join(app, 'bundle.cjs'), outfile);
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const run = () => spawnSync(process.execPath, [permission, '--allow-fs-read=*', outfile], { cwd: folder });

  expect(String(run().stderr)).toContain(`cp -r node_modules/scampi-pdf/fonts ${folder}`);
  cpSync('fonts', join(folder, 'fonts'), { recursive: true });
  expect((await readPdf(run().stdout))[0].text).toBe('Café ✓');
});

describe.each([
  ['index.cjs', dist],
  ['bundle.cjs', app],
])('a new process with %s draws what a used one does', (entry, cwd) => {
  test.each(Object.entries(GUESS_DEFEATING))('%s', async (_, { hidden, plain }) => {
    const program = `(async () => {
      for (const input of [${hidden}, ${plain}, ${hidden}]) {
        console.log(require('node:crypto').createHash('md5').update(await input(require('./${entry}'))).digest('hex'));
      }
    })()`;
    const { stdout } = await promisify(execFile)(process.execPath, ['-e', program], { cwd });
    const digests = stdout.trim().split('\n');
    expect(digests).toEqual([digests[1], digests[1], digests[1]]);
  });
});
