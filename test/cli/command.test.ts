import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FLAGS } from '../../src/ways-in/cli/flags.js';
import { Reporter } from '../../src/ways-in/cli/reporter.js';
import { textAt, useBuild } from '../support/built.js';
import { readPdf } from '../support/read.js';
import { folderWith, square } from '../support/sandbox.js';

const { html2pdf, start } = useBuild();
const BROKEN = '<p>Tea\n  <img src="none.png">';

test('with no output named, it writes beside the input', async () => {
  const folder = folderWith({ 'a/in.html': '<img src="../logo.svg">Tea', 'logo.svg': square('red') });
  expect(await html2pdf(folder, ['a/in.html'])).toMatchObject({ status: 0, stderr: '' });
  expect(await textAt(folder, 'a/in.pdf')).toBe('Tea');
  expect(readdirSync(join(folder, 'a'))).toEqual(['in.html', 'in.pdf']);
});

test('- is standard input and output, and flags set the options', async () => {
  const folder = folderWith({
    'css/a.css': 'body { margin: 0; color: red; font-family: Own }',
    'a.json': '{"a": "Tea"}',
  });
  const flags = ['--page-size=Letter', '--landscape', '--margin', '36', '--css', 'css/a.css', '--data', 'a.json'];
  const font = `Own=${join(process.cwd(), 'fonts/DejaVuSans.ttf')}:400`;
  const [page] = await readPdf((await html2pdf(folder, ['-', '-', ...flags, '--font', font], '{{a}}')).stdout);
  expect(page).toMatchObject({ width: 1056, words: [{ text: 'Tea', x: 48, color: '#ff0000', font: 'DejaVuSans' }] });
});

test('warnings have their place, and can be hidden or given as JSON', async () => {
  const folder = folderWith({ 'in.html': BROKEN });
  const stderr = async (...flags: string[]) => (await html2pdf(folder, ['in.html', ...flags])).stderr;
  expect(await stderr()).toMatch(/^in\.html:2:3: warning: The image none\.png was not loaded: [^\n]*\n$/);
  expect(await stderr('--quiet')).toBe('');
  expect(JSON.parse(await stderr('--json'))).toMatchObject({
    type: 'warning',
    code: 'resource-failed',
    file: 'in.html',
    line: 2,
  });
});

test('a terminal shows the line and the hint, in colour unless NO_COLOR is set', () => {
  const input = join(folderWith({ 'in.html': BROKEN }), 'in.html');
  onTestFinished(() => void vi.unstubAllEnvs());
  const shown = (noColor: string) => {
    vi.stubEnv('NO_COLOR', noColor).stubEnv('TERM', 'xterm');
    const write = vi.fn();
    const reporter = new Reporter({ quiet: false, json: false }, { isTTY: true, columns: 80, write });
    reporter.warning({ code: 'overflow', message: 'Too\x1bwide.', line: 2, column: 3, hint: 'Narrow it.' }, { input });
    return write.mock.calls[0][0];
  };
  expect(shown('1')).toBe(
    `${input}:2:3: warning: Too wide.\n     2 |   <img src="none.png">\n       |   ^\n  hint: Narrow it.\n`,
  );
  expect(shown('')).toContain('\x1b[1;33mwarning:');
});

test.each([
  [[], 2, 'Name an HTML file'],
  [['in.html', '--landscpe'], 2, 'Did you mean --landscape?'],
  [['in.html', '--margin'], 2, '--margin needs a value'],
  [['in.html', '--page-size', 'huge'], 2, '--page-size must be a paper size'],
  [['in.html', '--deny', 'copy-content'], 2, "--deny must be one of 'print-document'"],
  [['in.html', 'link.pdf'], 2, 'would overwrite an input'],
  [['in.html', 'other.html'], 2, 'named as HTML'],
  [['none.html'], 1, 'Cannot read none.html: there is no such file'],
  [['in.html', 'none/out.pdf'], 1, 'Cannot write none/out.pdf'],
  [['in.html', 'out.pdf', '--strict'], 1, 'in.html:2:3: error:'],
  [['in.html', 'out.pdf', '--data', 'in.html'], 1, 'not valid JSON'],
])('%j exits with %d, says %j, and harms no file', async (words, status, message) => {
  const folder = folderWith({ 'in.html': BROKEN, 'out.pdf': 'old' });
  symlinkSync('in.html', join(folder, 'link.pdf'));
  const result = await html2pdf(folder, words);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([BROKEN, BROKEN, 'old']);
});

test('--help and --version answer on standard output', async () => {
  expect(String((await html2pdf('.', ['--help'])).stdout)).toMatch(/Examples:.*--page-size SIZE/s);
  expect(String((await html2pdf('.', ['--version'])).stdout).trim()).toBe(
    JSON.parse(readFileSync('package.json', 'utf8')).version,
  );
});

test('the manual has every flag', () => {
  const manual = readFileSync('docs/cli.md', 'utf8');
  expect(Object.keys(FLAGS).filter((name) => !new RegExp(`\`--${name}[ \`]`).test(manual))).toEqual([]);
});

test('--watch follows the template, its data and a sheet that is not there yet, and survives a mistake', async () => {
  const folder = folderWith({ 'in.html': '<link rel="stylesheet" href="a.css">{{a}}', 'a.json': '{"a":' });
  const { seen } = start(folder, ['in.html', '--data', 'a.json', '--watch']);
  const patience = { timeout: 30_000 };
  await expect.poll(() => seen.stderr, patience).toContain('Watching');
  expect(existsSync(join(folder, 'in.pdf'))).toBe(false);
  for (const [name, content, text] of [
    ['a.json', '{"a": "tea"}', 'tea'],
    ['a.css', 'body { text-transform: uppercase }', 'TEA'],
    ['in.html', 'more {{a}}', 'more tea'],
  ]) {
    writeFileSync(join(folder, name), content);
    await expect.poll(() => textAt(folder, 'in.pdf'), patience).toBe(text);
  }
});

test('the first page may have its own header, from a file, and no footer', async () => {
  const folder = folderWith({ 'in.html': 'Tea', 'top.html': 'Letterhead' });
  const bands = ['--header', 'Head', '--footer', 'Foot', '--first-header', 'top.html', '--no-first-footer'];
  await html2pdf(folder, ['in.html', ...bands]);
  expect(await textAt(folder, 'in.pdf')).toBe('Letterhead\nTea');
});

test('--watch follows a header file, whose warnings name it', async () => {
  const folder = folderWith({ 'in.html': 'Tea', 'top.html': BROKEN });
  const { seen } = start(folder, ['in.html', '--header', 'top.html', '--watch']);
  const patience = { timeout: 30_000 };
  await expect.poll(() => seen.stderr, patience).toMatch(/^top\.html:2:3: warning.*Watching/s);
  writeFileSync(join(folder, 'top.html'), 'Harbour');
  await expect.poll(() => textAt(folder, 'in.pdf'), patience).toContain('Harbour');
});

test('--watch survives a mistake in the XML of an e-invoice', async () => {
  const folder = folderWith({ 'in.html': 'Tea', 'a.xml': '<a/>' });
  const { seen } = start(folder, ['in.html', '--factur-x', 'a.xml', '--watch']);
  await expect.poll(() => seen.stderr, { timeout: 30_000 }).toMatch(/--factur-x is not a Factur-X.*Watching/s);
});
