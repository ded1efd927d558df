// Real wrappers of wkhtmltopdf, pointed at the built command by the line that docs/wkhtmltopdf.md gives.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import wkhtmltopdf from 'wkhtmltopdf';
import { useBuild } from '../support/built.js';
import { readPdf } from '../support/read.js';
import { folderWith, serve } from '../support/sandbox.js';
import { BREAK, doc, MM, outlineOf } from '../ways-in/wkhtmltopdf/run.js';

const command = resolve(useBuild().dist, 'wkhtmltopdf.js');
const FILES = {
  'cover.html': doc('Cover'),
  'a.html': doc(`<link rel="stylesheet" href="a.css"><h1>Tea</h1>${BREAK}More`),
  'b.html': doc('<h1>Cups</h1>'),
  'a.css': 'h1 { color: red }',
  'foot.html': doc('<span class="page"></span> of <span class="topage"></span>'),
};
const BOOK = ['Cover', 'Index\nIndex 2\nTea 3\nCups 5\n2 of 5', 'Tea\n3 of 5', 'More\n4 of 5', 'Cups\n5 of 5'];
const texts = async (pdf: Uint8Array) => (await readPdf(pdf)).map(({ text }) => text);
const greeting = () => serve(({ headers }, response) => response.end(doc(`${headers.cookie} ${headers['x-tea']}`)));

describe('python-pdfkit', () => {
  /** Gives what the program leaves in `out.pdf`. */
  async function python(code: string) {
    const cwd = folderWith(FILES);
    const program = `import pdfkit\nconfig = pdfkit.configuration(wkhtmltopdf=${JSON.stringify(command)})\n${code}`;
    await promisify(execFile)(process.env.PYTHON ?? '/usr/bin/python3', ['-c', program], { cwd });
    return readFileSync(join(cwd, 'out.pdf'));
  }

  test('a string, with options from a dictionary and from <meta>, to bytes', async () => {
    const pdf = await python(`
options = {'page-size': 'Letter', 'margin-left': '0.75in', 'encoding': 'UTF-8', 'no-outline': None, 'footer-right': '[page]/[topage]'}
html = '<meta name="pdfkit-orientation" content="Landscape"><body style="margin: 0"><h1>Grüße</h1>'
open('out.pdf', 'wb').write(pdfkit.from_string(html, options=options, css='a.css', configuration=config))`);
    const [page] = await readPdf(pdf);
    expect(page).toMatchObject({ width: 1056, height: 816, text: 'Grüße\n1/1' });
    expect(page.word('Grüße')).toMatchObject({ x: 72, color: '#ff0000' });
    expect(await outlineOf(pdf)).toBe('');
  });

  test('files with a cover, contents and a footer', async () => {
    const pdf = await python(`
pdfkit.from_file(['a.html', 'b.html'], 'out.pdf', cover='cover.html', cover_first=True, toc={'toc-header-text': 'Index'},
  options={'footer-html': 'foot.html', 'enable-local-file-access': ''}, configuration=config, verbose=True)`);
    expect(await texts(pdf)).toEqual(BOOK);
    expect((await readPdf(pdf))[2].word('Tea').color).toBe('#ff0000');
    expect(await outlineOf(pdf)).toBe('Index 2, Tea 3, Cups 5');
  });

  test('a URL with cookies and headers', async () => {
    const { origin } = await greeting();
    const options = `{'cookie': [('a', '1'), ('b', '2')], 'custom-header': [('X-Tea', 'green')]}`;
    const pdf = await python(`pdfkit.from_url('${origin}', 'out.pdf', options=${options}, configuration=config)`);
    expect(await texts(pdf)).toEqual(['a=1; b=2 green']);
  });

  test('a failure is raised with its cause', async () => {
    const failing = python(`pdfkit.from_string('Tea', 'out.pdf', options={'no-such': ''}, configuration=config)`);
    await expect(failing).rejects.toThrow(/OSError: wkhtmltopdf reported an error:\nError: Unknown long argument/);
  });
});

describe("npm's wkhtmltopdf", () => {
  wkhtmltopdf.command = command;

  test('a string to a stream', async () => {
    const options = { pageSize: 'A5', marginLeft: 20, headerLeft: 'Page [page] of [topage]', printMediaType: true };
    const [page] = await readPdf(await buffer(wkhtmltopdf(doc('Tea'), options)));
    expect(page.text).toBe('Page 1 of 1\nTea');
    expect([page.width, page.word('Tea').x].map((length) => Math.round(length / MM))).toEqual([148, 20]);
  });

  test('file URLs with a cover, contents and a footer, to a file', async () => {
    const folder = folderWith(FILES);
    const [cover, footerHtml, output] = ['cover.html', 'foot.html', 'out.pdf'].map((name) => join(folder, name));
    const inputs = ['a.html', 'b.html'].map((name) => pathToFileURL(join(folder, name)).href);
    await promisify(wkhtmltopdf)(inputs, {
      cover,
      toc: true,
      tocHeaderText: 'Index',
      footerHtml,
      allow: [folder],
      output,
    });
    expect(await texts(readFileSync(output))).toEqual(BOOK);
  });

  test('a URL with cookies and headers', async () => {
    const { origin } = await greeting();
    const pdf = await buffer(wkhtmltopdf(origin, { cookie: [['a', '1']], customHeader: [['X-Tea', 'green']] }));
    expect(await texts(pdf)).toEqual(['a=1 green']);
  });

  test('a failure reaches the callback', async () => {
    const missing = pathToFileURL(join(folderWith(), 'no.html')).href;
    await expect(promisify(wkhtmltopdf)(missing, {})).rejects.toThrow('exited with code 1');
  });
});
