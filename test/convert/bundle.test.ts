import { execFile, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build, buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { useBuild } from '../support/built.js';
import { GUESS_DEFEATING } from '../support/guess-defeating.js';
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

const app = mkdtempSync(join(tmpdir(), 'scampi-bundle-'));
afterAll(() => rmSync(app, { recursive: true }));

beforeAll(async () => {
  const options = { bundle: true, platform: 'node', logLevel: 'error' } as const;
  await build({ ...options, entryPoints: [join(dist, 'index.js')], outfile: join(app, 'bundle.cjs') });
  cpSync('fonts', join(app, 'fonts'), { recursive: true });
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
