import { describe, expect, test } from 'vitest';
import { wordsOfLine } from '../../../src/ways-in/wkhtmltopdf/arguments.js';
import { openPdf, readPdf } from '../../support/read.js';
import { square } from '../../support/sandbox.js';
import { BREAK, doc, MM, outlineOf, printed, run } from './run.js';

const TEA = { 'a.html': doc('Tea') };

describe('arguments', () => {
  test.each(['--version', '-V', '-q --version'])('%s is what wrappers look for', async (call) => {
    expect(String((await run(call)).stdout)).toBe('wkhtmltopdf 0.12.6 (with patched qt)\n');
  });

  test('the help lists the flags', async () => {
    expect(String((await run('-H')).stdout)).toMatch(/-T, --margin-top <value>\n.*--cookie <name> <value>\n/s);
  });

  test.each([
    ['--nope @a.html @out.pdf', 'Unknown long argument --nope'],
    ['--constructor @a.html @out.pdf', 'Unknown long argument --constructor'],
    ['-qx @a.html @out.pdf', 'Unknown switch -x'],
    ['@a.html -s A5 @out.pdf', '--page-size specified in incorrect location. It belongs before the first input'],
    ['--toc-header-text A @a.html @out.pdf', 'It belongs after the word toc'],
    ['--cookie a', '--cookie needs two values'],
    ['-T 2em @a.html @out.pdf', '--margin-top must be a number of millimetres'],
    ['-s A11 @a.html @out.pdf', '--page-size must be one of A0, A1'],
    ['--zoom 0 @a.html @out.pdf', "--zoom must be a number from 0.125 to 10, not '0'"],
    ['-T 150 -B 150 @a.html @out.pdf', 'leave no room'],
    ['--post a b @a.html @out.pdf', '--post is not supported'],
    ['--header-html <b>Tea</b> @a.html @out.pdf', 'not the HTML itself'],
    ['@a.html', 'Name at least one input'],
    ['cover @out.pdf', 'Name an input after cover'],
    ['- - @out.pdf', 'only once'],
    ['@a.html @a.html', 'would overwrite an input'],
    ['@a.html @b.html @out.pdf', 'b.html'],
    ['--footer-html @b.html @a.html @out.pdf', 'b.html'],
    ['@a.html @no/out.pdf', 'no/out.pdf'],
  ])('%s fails, and writes nothing', async (call, message) => {
    const { status, stderr, file } = await run(call, TEA);
    expect(stderr).toMatch(/^Error: .*\n$/);
    expect(stderr).toContain(message);
    expect([status, file('out.pdf')]).toEqual([1, undefined]);
  });

  test('flags with no meaning pass quietly, and those that are not followed warn', async () => {
    const idle = '-qnl --dpi 300 --javascript-delay 900 --window-status ok --viewport-size 1280x1024 -p None';
    expect(await run(`${idle} page @a.html @out.pdf`, TEA)).toMatchObject({ status: 0, stderr: '' });
    const { status, stderr } = await run('-q --minimum-font-size 9 @a.html @out.pdf', TEA);
    expect([status, stderr]).toEqual([0, 'Warning: --minimum-font-size is not supported, and has no effect.\n']);
  });

  test('--read-args-from-stdin runs each line, and stops at a failure', async () => {
    const lines = '@a.html "@one 1.pdf"\n\n-O landscape @a.html @two.pdf\n@b.html @three.pdf\n@a.html @four.pdf\n';
    const { status, file } = await run('-s A5 --read-args-from-stdin', TEA, lines);
    const widths = ['one 1.pdf', 'two.pdf'].map(async (name) => Math.round((await readPdf(file(name)))[0].width / MM));
    expect([status, await Promise.all(widths), file('four.pdf')]).toEqual([1, [148, 210], undefined]);
    expect(wordsOfLine(String.raw`a\ b 'c "d' "e\"f"g ''`)).toEqual(['a b', 'c "d', 'e"fg', '']);
  });
});

describe('the page', () => {
  test.each([
    ['-n', 210, 297, 10],
    ['-s letter -L 0.75in', 215.9, 279.4, 19.05],
    ['-s B5 -O Landscape -L 25', 250, 176, 25],
    ['--page-width 100 --page-height 6cm -L 0', 100, 60, 0],
    ['--page-width 100', 210, 297, 10],
  ])('with %s, whatever @page says', async (flags, width, height, left) => {
    const [page] = await printed(
      `${flags} -`,
      {},
      doc('<style>@page :first { size: A3; margin: 5cm; @top-left { content: "Box" } }</style>Tea'),
    );
    expect(page.text).toBe('Tea');
    const found = [page.width, page.height, page.word('Tea').x].map((length) => length / MM);
    expect(found).toEqual([width, height, left].map((length) => expect.closeTo(length, 1)));
  });

  test.each([
    ['-n', 16],
    ['--dpi 300', 16],
    ['--zoom 1.5', 24],
    ['--disable-smart-shrinking', 20],
    ['--disable-smart-shrinking --zoom 0.5', 10],
  ])('with %s, text of 20px is %ipx', async (flags, size) => {
    expect((await printed(`${flags} @a.html`, TEA))[0].word('Tea').size).toBeCloseTo(size, 1);
  });

  test('wide content shrinks further, with no warning', async () => {
    const [page] = await printed('-', {}, doc('<div style="width: 1200px">Tea</div>'));
    expect(page.word('Tea').size).toBeCloseTo((20 * 190 * MM) / 1200, 1);
  });

  test('the medium is the screen, and each object has its own flags', async () => {
    const files = { 'a.html': doc('<style>@media print { b { display: none } }</style>Tea <b>screen</b>') };
    const pages = await printed('@a.html @a.html --print-media-type @a.html', files);
    expect(pages.map(({ text }) => text)).toEqual(['Tea screen', 'Tea', 'Tea screen']);
  });

  test('controls can be filled with --enable-forms', async () => {
    const fields = async (flag: string) => {
      const { pdf } = await printed(`${flag} -`, {}, doc('Name <input name="who">'));
      return Object.keys((await (await openPdf(pdf)).getFieldObjects()) ?? {});
    };
    expect(await Promise.all(['--enable-forms', '--disable-forms'].map(fields))).toEqual([['who'], []]);
  });

  test('backgrounds print, unless a flag drops them or their colour', async () => {
    const colors = async (flag: string) =>
      (await printed(`${flag} -`, {}, doc('<p style="background: red">Tea')))[0].rects.map(({ color }) => color);
    expect(await Promise.all(['-n', '--no-background', '-g'].map(colors))).toEqual([
      ['#ff0000'],
      ['#ffffff'],
      ['#363636'],
    ]);
  });

  test("a user's sheet gives way to the document's, unless it is important", async () => {
    const files = {
      'a.html': doc('<style>* { color: blue }</style><b>a</b> <i id="i">b</i>'),
      'user.css': 'body b { color: red !important } #i { color: red }',
    };
    const [page] = await printed('--user-style-sheet @user.css @a.html', files);
    expect(page.words.map(({ color }) => color)).toEqual(['#ff0000', '#0000ff']);
  });

  test('--no-images leaves pictures out', async () => {
    const html = doc(`<img src="data:image/svg+xml,${encodeURIComponent(square('red'))}">`);
    const count = async (flag: string) => (await printed(`${flag} -`, {}, html))[0].rects.length;
    expect([await count('--images'), await count('--no-images')]).toEqual([1, 0]);
  });

  test('--encoding is only a default', async () => {
    const files = { 'a.html': Buffer.from('\xe4', 'latin1'), 'b.html': '<meta charset="utf-8">ä' };
    const pages = await printed('--encoding windows-1251 @a.html @b.html', files);
    expect(pages.map(({ text }) => text)).toEqual(['д', 'ä']);
  });

  test('copies are collated, or not', async () => {
    const texts = async (flags: string) => (await printed(`${flags} -`, {}, doc(`a${BREAK}b`))).map(({ text }) => text);
    expect([await texts('--copies 2'), await texts('--copies 2 --no-collate')]).toEqual([[...'abab'], [...'aabb']]);
  });
});

describe('several objects', () => {
  const BOOK = {
    'cover.html': doc('<title>Book</title><h1>Cover</h1>'),
    'a.html': doc(`<style>h1 { color: red }</style><h1>Tea</h1><a href="#end">own</a> <a href="b.html#end">other</a>
      <a href="b.html">top</a> <a href="https://example.com/">web</a>${BREAK}<h2 id="end">Green</h2>`),
    'b.html': doc(`<h1>Cups</h1><a href="#end">own</a>${BREAK}<h2 id="end">Blue</h2><h3>Dark</h3>`),
  };
  const targets = ({ links }) => links.map(({ url, target }) => url ?? target.page);

  test('make one PDF, with its contents, links, outline and title', async () => {
    const pages = await printed(
      '--outline-depth 2 cover @cover.html toc --toc-header-text Index @a.html @b.html',
      BOOK,
    );
    expect(pages[1].text).toBe('Index\nIndex 2\nTea 3\nGreen 4\nCups 5\nBlue 6\nDark 6');
    expect(pages.map(targets)).toEqual([[], [2, 3, 4, 5, 6, 6], ['https://example.com/', 4, 6, 5], [], [6], []]);
    expect([pages[2].word('Tea').color, pages[4].word('Cups').color]).toEqual(['#ff0000', '#000000']);
    expect(await outlineOf(pages.pdf)).toBe('Index 2, Tea 3 (Green 4), Cups 5 (Blue 6)');
    const file = await openPdf(pages.pdf);
    expect((await file.getMetadata()).info).toMatchObject({ Title: 'Book' });
    await file.destroy();
  });

  test('a long table of contents counts its own pages', async () => {
    const pages = await printed('-s A7 toc --exclude-from-outline -', {}, doc('<h6>Tea</h6>'.repeat(20)));
    const first = pages.findIndex(({ text }) => text.startsWith('Tea\n'));
    expect(first).toBeGreaterThan(1);
    expect(pages[0].lines[1].text).toBe(`Tea ${first + 1}`);
  });

  test('links and the outline can be left out', async () => {
    const call =
      '--no-outline toc --disable-toc-links @a.html --disable-internal-links @a.html --disable-external-links';
    const pages = await printed(call, BOOK);
    expect(pages.map(targets)).toEqual([[], ['https://example.com/'], [], [5], []]);
    expect(await outlineOf(pages.pdf)).toBe('');
  });

  test('--dump-outline writes the headings as XML', async () => {
    const { file } = await run('--dump-outline @toc.xml @a.html @b.html -', BOOK);
    const items = [...String(file('toc.xml')).matchAll(/^( +)<item title="(\w*)" page="(\d)"/gm)];
    expect(items.map(([, indent, title, page]) => `${indent.length / 2}:${title}:${page}`).join(' ')).toBe(
      '1::0 2:Tea:1 3:Green:2 1::2 2:Cups:3 3:Blue:4 4:Dark:4',
    );
  });

  test('one that cannot be loaded may be skipped', async () => {
    const { status, stderr, stdout } = await run('-q --load-error-handling skip @no.html @a.html -', TEA);
    expect([status, (await readPdf(stdout)).length]).toEqual([0, 1]);
    expect(stderr).toMatch(/^Warning: .*no\.html.* It is left out\.\n$/);
  });
});
