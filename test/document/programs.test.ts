// The manual's examples and the samples, run as a user runs them: against the built package.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { htmlToPdf } from '../../src/index.js';
import { scan } from '../barcodes/scan.js';
import { useBuild } from '../support/built.js';
import { readPdf } from '../support/read-pdf.js';
import { folderWith } from '../support/sandbox.js';

const { dist } = useBuild();

/** Runs a module in a folder of its own, and gives a reader of the files there. Any warning fails. */
function run(source: string, files: Parameters<typeof folderWith>[0] = {}) {
  const program = source.replace("'scampi-pdf'", `'${pathToFileURL(join(dist, 'index.js'))}'`);
  const cwd = folderWith({ ...files, 'main.mjs': `process.on('warning', (warning) => { throw warning; });${program}` });
  execFileSync(process.execPath, ['main.mjs'], { cwd });
  return (name: string) => readFileSync(join(cwd, name));
}

test("the manual's examples run, and give what it says", async () => {
  const examples = [...readFileSync('docs/document.md', 'utf8').matchAll(/```js\n(.*?)```/gs)].map(([, code]) => {
    const body = code.replace(/^import .*/, '').replace(/^ *(.*); \/\/ → (.*)$/gm, 'deepEqual($1, $2);');
    return body.includes('const doc = ') ? body : `const doc = new Document();\n${body}`;
  });
  const read = run(
    `import { deepEqual } from 'node:assert/strict';
    import { Document, toPoints } from 'scampi-pdf';
    ${examples.map((code, index) => `{\n${code}\nawait doc.renderFile('${index}.pdf');\n}`).join('\n')}`,
    {
      'logo.png': readFileSync('test/document/picture.png'),
      'brand.ttf': readFileSync('fonts/DejaVuSans.ttf'),
      'brand-bold.ttf': readFileSync('fonts/DejaVuSans-Bold.ttf'),
      'two-pages.pdf': await htmlToPdf('One<p style="break-before: page">Two'),
    },
  );
  expect(examples.length).toBeGreaterThan(10);
  for (const index of examples.keys()) expect((await readPdf(read(`${index}.pdf`), 'open')).length).toBeGreaterThan(0);
  expect((await readPdf(read('out.pdf')))[0].text).toMatch(/^Invoice 42\n.*Tea 3.50\n.*30 days\n1 of 1$/s);
});

test('the ticket is one page, whose code holds its number', async () => {
  const pdf = run(readFileSync('samples/ticket.mjs', 'utf8'))('ticket.pdf');
  const pages = await readPdf(pdf);
  expect(pages.map((page) => page.word('Orchestra').font)).toEqual(['Times-Bold']);
  expect(await scan(pdf, 3)).toMatchObject([{ text: 'HH-260314-0612' }]);
});

test("the form's HTML stands between its drawn parts, on one page", async () => {
  const pages = await readPdf(run(readFileSync('samples/form.mjs', 'utf8'))('form.pdf'));
  expect(pages).toHaveLength(1);
  expect(pages[0].text).toMatch(/black ink.*Family name.*£3,950.*Insurance.*signature.*Page 1 of 1$/s);
});

test('a new process shapes Arabic, breaks Japanese and hyphenates German without awaiting anything first', async () => {
  const read = run(`import { writeFileSync } from 'node:fs';
    import { Document } from 'scampi-pdf';
    const doc = new Document({ systemFonts: false, onWarning() {} });
    const [joined, apart] = [doc.widthOf('سسس'), 3 * doc.widthOf('س')];
    const rest = doc.textBox('あいう。え', { width: doc.widthOf('あいう') + 1, singleLine: true });
    const tail = doc.textBox('Rechnungsanschrift', { width: 70, singleLine: true, hyphens: 'auto', lang: 'de' });
    writeFileSync('result.json', JSON.stringify({ isJoined: joined < apart - 1, rest, tail }));`);
  expect(JSON.parse(String(read('result.json')))).toEqual({ isJoined: true, rest: 'う。え', tail: 'anschrift' });
});
