import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { htmlToPng } from '../../src/index.js';
import { nodeHost } from '../../src/node/host.js';
import { parseCall } from '../../src/ways-in/cli/call.js';
import { convertCommand } from '../../src/ways-in/cli/convert-command.js';
import { misleadingEnding } from '../../src/ways-in/cli/paths.js';
import { PngOutput } from '../../src/ways-in/cli/png-output.js';
import { Reporter } from '../../src/ways-in/cli/reporter.js';
import { folderWith } from '../support/sandbox.js';

const pages = (count: number) => '<p style="break-before: page">Tea'.repeat(count);
const pictureNames = (folder: string) => readdirSync(folder).filter((name) => !name.endsWith('.html'));

/** What is said has the folder taken out of its paths. */
function listener(folder: string) {
  const said: string[] = [];
  const write = (text: string) => said.push(text.replaceAll(join(folder, '/'), ''));
  return { said, reporter: new Reporter({ quiet: false, json: false }, { isTTY: false, columns: 80, write }) };
}

async function run(folder: string, input: string, output: string, ...flags: string[]) {
  const { said, reporter } = listener(folder);
  const call = parseCall('convert', [join(folder, input), join(folder, output), '--page-size', '50mm 50mm', ...flags]);
  return { status: await convertCommand(call, reporter), said: said.join('') };
}

test.each([
  [1, 'out.PNG', ['out.PNG']],
  [2, 'out.png', ['out-1.png', 'out-2.png']],
  [1, 'p%d.png', ['p1.png']],
  [2, '%03d-p.png', ['001-p.png', '002-p.png']],
])('%i pages go to %s as %j', async (count, output, names) => {
  const folder = folderWith({ 'in.html': pages(count) });
  expect(await run(folder, 'in.html', output, '--dpi', '30')).toEqual({ status: 0, said: '' });
  expect(pictureNames(folder)).toEqual(names);
  const expected = await htmlToPng(pages(count), { pageSize: '50mm 50mm', dpi: 30 });
  expect(names.map((name) => readFileSync(join(folder, name)))).toEqual(expected);
});

test('the named file gives way to numbered ones, and other old pages stay and are named', async () => {
  const folder = folderWith({ '1.html': pages(1), '2.html': pages(2), 'out.png': '', 'out-3.png': '' });
  expect((await run(folder, '2.html', 'out.png')).said).toContain('wrote out-1.png and out-2.png, and not out-3.png.');
  expect(pictureNames(folder)).toEqual(['out-1.png', 'out-2.png', 'out-3.png']);
  expect((await run(folder, '1.html', 'out.png')).said).toContain('wrote out.png, and not out-1.png to out-3.png.');
});

test('under --watch, the pages that an earlier round wrote are removed', async () => {
  const folder = folderWith();
  const { said, reporter } = listener(folder);
  const output = new PngOutput(join(folder, 'out.png'), parseCall('convert', ['in.html', '--width=9']), reporter);
  for (const count of [3, 2]) await output.write(Buffer.from(pages(count)), {}, nodeHost);
  expect([pictureNames(folder), said]).toEqual([['out-1.png', 'out-2.png'], []]);
});

test('a page past the limit, or a name that the document loads, leaves every file as it was', async () => {
  const [logo] = await htmlToPng('A', { width: 9 });
  const folder = folderWith({
    'in.html': `<img src="logo.png">${pages(1)}`,
    'wide.html': '<style>@page wide { size: 900mm }</style>A<p style="page: wide">B',
    'logo.png': logo,
  });
  await expect(run(folder, 'in.html', 'logo.png')).rejects.toThrow('logo.png would overwrite an input');
  const call = parseCall('convert', [join(folder, 'wide.html'), join(folder, 'logo.png'), '--limit=imagePixels=1e6']);
  const { said, reporter } = listener(folder);
  expect([await convertCommand(call, reporter), said.join()]).toEqual([1, expect.stringContaining('page 2')]);
  expect([pictureNames(folder), readFileSync(join(folder, 'logo.png'))]).toEqual([['logo.png'], logo]);
});

test('flags that do not suit the format are refused or warned of', async () => {
  const folder = folderWith({ 'in.html': 'Tea' });
  await expect(run(folder, 'in.html', 'out.pdf', '--dpi', '300')).rejects.toThrow('--dpi is for pictures');
  expect((await run(folder, 'in.html', 'out.png', '--user-password', 'open')).said).toContain('not protected');
  const { batchCommand } = await import('../../src/ways-in/cli/batch/batch-command.js');
  const batch = parseCall('batch', [join(folder, 'in.html'), '--data', 'absent.csv', '--out', '{{id}}.png']);
  const { said, reporter } = listener(folder);
  // The warning comes first, and the batch goes on to its data.
  await expect(batchCommand(batch, reporter)).rejects.toThrow('absent.csv');
  expect(said.join()).toContain('A batch writes only PDFs');
});

test("another format's ending gets a warning, which does not fail --strict", async () => {
  const folder = folderWith({ 'in.html': 'Tea' });
  const warned = { status: 0, said: expect.stringContaining('warning: The output out.jpg is a PDF') };
  expect(await run(folder, 'in.html', 'out.jpg', '--strict')).toEqual(warned);
  expect(readFileSync(join(folder, 'out.jpg'), 'latin1')).toMatch(/^%PDF-/);
  const silent = ['-', '/dev/stdout', 'out', 'a.b/out', 'A.PDF', 'a.pdf.new', 'a.tmp', 'tmp.Xq3ZkP9aLm', 'no.2026'];
  expect(silent.filter(misleadingEnding)).toEqual([]);
});
