import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dataUrl } from '../images/png-file.js';
import { convert, read, readBare } from '../support/read.js';
import { fontSet, packageFile } from '../text/setup.js';
import { textOf, written } from './written.js';

test('one glyph is copied as whatever it stood for in each place', async () => {
  const text = '\u{e123} \u{e124} \u{f0000} a\u00a0b';
  const [page] = await read(`<meta charset="utf-8">${text}`, { warnings: ['missing-glyph'] });
  expect(page.words.map((word) => word.text).join(' ')).toBe(text);
});

test('a line of one font is one operator, and its font is set once', async () => {
  const text = textOf((await convert('<p>AVA To the office</p><p>and back')).pdf);
  expect(text.match(/\]TJ/g)).toHaveLength(2);
  expect(text.match(/ Tf\n/g)).toHaveLength(1);
});

test('whole-number widths do not drift along a line', async () => {
  // Arimo's m is 1706 units of 2048.
  const [page] = await readBare(
    `<p style="font-size: 2px">${'m'.repeat(200)}</p><p style="font-size: 1.5px">${'i'.repeat(1000)}`,
  );
  expect(page.words[0].width).toBeCloseTo((200 * 2 * 1706) / 2048, 1);
  expect(page.words[1].width).toBeCloseTo((1000 * 1.5 * 455) / 2048, 1);
});

test('a CFF font is embedded, and can be made bold and italic', async () => {
  const fonts = [{ family: 'Icons', src: packageFile('font-awesome/fonts/FontAwesome.otf') }];
  const html = '<p style="font: italic bold 28px Icons">&#xf015;&#xf007;&#xf015;';
  const text = textOf((await convert(html, { fonts })).pdf);
  expect(text).toMatch(/2 Tr\n.*1 0 0\.25 -1 .*\/CIDFontType0C/s);
  expect((await read(html, { fonts }))[0].words).toMatchObject([
    { text: '\uf015\uf007\uf015', width: expect.closeTo(72, 1) },
  ]);
});

test('glyphs that spell their text only together get that text, and marks their place', async () => {
  const [{ font, glyphs, advances, characters, width }] = (await fontSet().shape('abc')).runs;
  const run = { font, glyphs, advances, characters, width, displacements: undefined, actualText: undefined };
  const drawn = (changes: object) =>
    textOf(
      written((canvas) => canvas.drawText({ x: 0, y: 50, runs: [{ ...run, ...changes }], offsets: [0] }, undefined)),
    );
  expect(drawn({ actualText: 'cab' })).toMatch(/\/ActualText\(cab\)>>BDC\nBT\n[^\n]*Tm\n\[\(\0.\0.\0.\)\]TJ\nET\nEMC/);
  expect(drawn({ characters: ['x', 'y', ''] }).match(/ActualText\(\w*\)/g)).toEqual(['ActualText(y)']);
  expect(drawn({ displacements: [0, 0, 0, 7, 0, 0] })).toMatch(/ 7 Td\n.* -7 Td\n/s);
  expect(drawn({})).toContain('3 Tr');
});

test("a shadow's text is not copied", async () => {
  const [page] = await read('<p style="text-shadow: 3px 3px red">Paid');
  expect(page.copiedText).toBe('Paid');
});

test('earlier conversions leave no trace in a PDF', async () => {
  const fonts = () => [{ family: 'Own', src: readFileSync('fonts/Cousine_700Bold.ttf') }];
  const pdfOf = async (text: string) => (await convert(`<p style="font-family: Own">${text}`, { fonts: fonts() })).pdf;
  const first = await pdfOf('stream');
  await pdfOf('master');
  await pdfOf('masters of all');
  expect(await pdfOf('stream')).toEqual(first);
});

test('an invoice with two faces, all letters and a logo is under 20KB', async () => {
  const characters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz 0123456789 €$%.,:-/()';
  const logo = dataUrl(readFileSync('test/images/files/baseline.jpg'));
  const rows = '<tr><td>Green tea<td>2<td>€7.00'.repeat(10);
  const { pdf } = await convert(
    `<body style="font-family: Arial"><img src="${logo}"><h1>${characters}</h1>${characters}<table>${rows}`,
  );
  expect(pdf.length).toBeLessThan(20_000);
});
