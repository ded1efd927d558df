import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { useBuild } from './support/built.js';
import { brokenLinks } from './support/manual.js';
import { convert, read } from './support/read.js';
import { folderWith } from './support/sandbox.js';

const { dist } = useBuild();
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((path) => ({ path, text: readFileSync(path, 'utf8') }));

/** The examples of these pages run in test/document, test/package, test/deploy, test/web and test/signing. */
const RUN_ELSEWHERE = ['document', 'guide', 'install', 'recipes', 'signatures'].map((name) => `docs/${name}.md`);

function examples(language: RegExp) {
  return pages
    .filter(({ path }) => !RUN_ELSEWHERE.includes(path))
    .flatMap(({ path, text }) =>
      [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)]
        .filter((match) => language.test(match[1]))
        .map((match, index) => ({ path, number: index + 1, code: match[2] })),
    );
}

const INTER = readFileSync('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');

/** A folder with the files that the examples name. */
async function userFolder() {
  const { pdf } = await convert('Terms');
  return folderWith({
    'invoice.html': '<p>Invoice {{id}}',
    'in.html': '<p>Tea',
    'templates/logo.svg': '',
    'order.json': '{ "id": 42 }',
    'orders.csv': 'id\n1\n2\n',
    'fonts/inter.woff2': INTER,
    'letterhead.pdf': pdf,
    'continuation.pdf': pdf,
    'terms.pdf': pdf,
  });
}

test.each(examples(/^html$/))('HTML example $number of $path converts with no warning', async ({ code }) => {
  const pagesRead = await read(code);
  expect(pagesRead.some((page) => page.words.length + page.rects.length > 0)).toBe(true);
});

test.each(examples(/^css$/))('CSS example $number of $path applies with no warning', async ({ code }) => {
  const [page] = await read('<h3 class="invoice">Tea</h3>', { css: code, baseDir: await userFolder() });
  expect(page.text).toBe('Tea');
});

test.each(examples(/^[jt]s$/))('code example $number of $path makes a PDF', async ({ code }) => {
  const folder = await userFolder();
  // The examples' imports are replaced by functions that note what they give.
  const prelude = `
    import * as scampi from '${pathToFileURL(join(dist, 'index.mjs'))}';
    const noting = (call) => async (...args) => { const pdf = await call(...args); console.log(pdf.toString('latin1', 0, 5)); return pdf; };
    const htmlToPdf = noting(scampi.htmlToPdf);
    const htmlToPng = async (...args) => { const pages = await scampi.htmlToPng(...args); console.log(pages[0].toString('latin1', 1, 4)); return pages; };
    const { htmlToPdfStream } = scampi;
    const createPool = (options) => { const pool = scampi.createPool(options); return { htmlToPdf: noting((...args) => pool.htmlToPdf(...args)), close: () => pool.close() }; };
    const [html, csv] = ['<p>Tea', 'a,b'];
    const attachments = new Map([['cid:logo', '<svg xmlns="http://www.w3.org/2000/svg"/>']]);
    process.on('warning', () => { process.exitCode = 1; });`;
  writeFileSync(join(folder, 'example.mjs'), `${prelude}\n${code.replace(/^import .*'scampi-pdf';$/gm, '')}`);
  expect(execFileSync(process.execPath, ['example.mjs'], { cwd: folder, encoding: 'utf8' })).toMatch(/%PDF-|^PNG$/m);
});

const commands = examples(/^sh$/)
  // Those that wait for changes, for a queue or for requests have tests of their own.
  .map((example) => ({
    ...example,
    lines: example.code
      .split('\n')
      .filter((line) => /^(cat .*)?npx scampi-pdf /.test(line) && !/--watch|--queue| (serve|preview)\b/.test(line)),
  }))
  .filter(({ lines }) => lines.length > 0);

test.skipIf(process.platform === 'win32').each(commands)(
  'shell example $number of $path makes a PDF',
  async ({ lines }) => {
    const script = lines.join('\n').replaceAll('npx scampi-pdf', 'html2pdf');
    const folder = script.includes('invoice.json') ? folderWith() : await userFolder();
    const start = script.includes('invoice.json') && !script.includes('init') ? 'html2pdf init invoice' : '';
    const files = () => readdirSync(folder, { recursive: true, encoding: 'utf8' });
    const before = files();
    const shell = `set -e\nhtml2pdf() { "${process.execPath}" "${join(dist, 'html2pdf.js')}" "$@"; }\n${start}\n${script}`;
    execFileSync('sh', ['-c', shell], { cwd: folder, env: { ...process.env, PDF_PASSWORD: 'secret' }, stdio: 'pipe' });
    expect(files().filter((name) => /\.(pdf|png)$/.test(name) && !before.includes(name))).not.toEqual([]);
  },
);

test('the index names every page', () => {
  const index = readFileSync('docs/README.md', 'utf8');
  const names = pages.map(({ path }) => basename(path)).filter((name) => name !== 'README.md');
  expect(names.filter((name) => !index.includes(`(${name})`))).toEqual([]);
});

test('npx is never given the name html2pdf, which belongs to another package', () => {
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  const texts = [...pages.map(({ text }) => text), ...sources.map((name) => readFileSync(join('src', name), 'utf8'))];
  expect(texts.flatMap((text) => text.match(/.*npx html2pdf.*/g) ?? [])).toEqual([]);
});

test('every link in the manual leads to a file and a heading', () => {
  const paths = [...pages.map(({ path }) => path), 'CONTRIBUTING.md', 'CHANGELOG.md'];
  expect(paths.flatMap((path) => brokenLinks(path))).toEqual([]);
});
