// Headers, footers, margin boxes, running elements, footnotes and fixed boxes have all that the body has.
import { describe, expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { flatTexts, lines } from './content.js';

const MARGINS = '<style>@page { margin: 40px; font: 16px/20px Arial }</style>';
const NEXT = '<div style="break-before: page"></div>';
const count = (page, word) => page.words.filter(({ text }) => text === word).length;

describe.each(['absolute', 'fixed'])('a box with position: %s', (position) => {
  const box = (insets, text = 'IBAN') => `<div style="position: ${position}; ${insets}">${text}</div>`;

  test('in a footer or a header is placed on the whole page, as in Chromium', async () => {
    const pages = await readBare(`${MARGINS}A${NEXT}B`, {
      header: box('top: 0; right: 0', 'No.<span class="pageNumber"></span>/<span class="totalPages"></span>'),
      footer: box('bottom: 0; left: 10px'),
    });
    for (const page of pages) expect(page.word('IBAN')).toMatchObject({ x: 10, y: 295 });
    expect(pages.map((page) => page.lines[0].text)).toEqual(['No.1/2', 'No.2/2']);
    expect(pages[1].lines[0].right).toBeCloseTo(400, 1);
    expect(pages[1].word('B').y).toBe(55);
  });

  test('in a header keeps the body clear of its text', async () => {
    const [page] = await readBare('Body', { header: box('top: 4px', 'One<br>Two') });
    expect(page.word('Two').y).toBe(39);
    expect(page.word('Body').y).toBeGreaterThan(55);
  });

  test('in a running element shows once on each page, in its margin box', async () => {
    const css = '<style>@page { @bottom-left { content: element(foot) } }</style>';
    const foot = `<div style="position: running(foot)">Foot${box('right: 0; bottom: 0')}</div>`;
    for (const page of await readBare(`${MARGINS}${css}${foot}A${NEXT}B`)) {
      expect(count(page, 'IBAN')).toBe(1);
      expect(page.word('IBAN').y).toBe(295);
      expect(page.word('IBAN').right).toBeCloseTo(360, 1);
    }
  });

  test('in a fixed box shows once on each page', async () => {
    const html = `<div style="position: fixed; top: 100px; left: 50px"><div>Outer</div>${box('')}</div>A${NEXT}B`;
    for (const page of await readBare(html)) {
      expect(count(page, 'IBAN')).toBe(1);
      expect(page.word('IBAN')).toMatchObject({ x: 50, y: 135 });
    }
  });

  test.each([
    ['a box', (inner) => `<div style="transform: translateX(1px)">${lines('a', 20)}${inner}</div>`],
    ['a row', (inner) => `${lines('a', 20)}<table><tr style="transform: translateX(1px)"><td>b${inner}</table>`],
  ])('under the transform of %s, in a positioned box that goes on, shows once', async (_, wrap) => {
    const pages = await readBare(
      `<div style="position: absolute; top: 0; width: 300px">${wrap(box('left: 200px'))}</div>`,
    );
    expect(pages.map((page) => count(page, 'IBAN'))).toEqual([0, 1]);
  });
});

test('a footnote contains its absolute boxes, and its fixed ones repeat', async () => {
  const note = `<span style="float: footnote">Note<b style="position: absolute; top: 0; right: 0">Abs</b>
    <b style="position: fixed; top: 100px">Fix</b></span>`;
  const pages = await readBare(`A${note}${NEXT}B`);
  expect(pages[0].word('Abs').y).toBe(295);
  expect(pages.map((page) => count(page, 'Fix'))).toEqual([1, 1]);
});

describe.each(['float: footnote', 'float: bottom', 'position: running(inner)'])(
  'a box with %s goes to the end',
  (style) => {
    const part = `Before <span style="${style}">Inner</span> after`;
    const expectAtEnd = (pages) => {
      expect(pages.map((page) => count(page, 'Inner'))).toEqual([1, 1]);
      for (const page of pages) expect(page.word('Inner').y - page.word('after').y).toBeCloseTo(20, 0);
    };

    test('of a header', async () => {
      const pages = await readBare(`A${NEXT}B`, { header: part });
      expectAtEnd(pages);
      expect(pages[0].lines.at(-1).text).toBe('A');
    });

    test('of a running element', async () => {
      const css = '<style>@page { @top-left { content: element(head) } }</style>';
      expectAtEnd(await readBare(`${css}<div style="position: running(head)">${part}</div>A${NEXT}B`));
    });

    test('of a fixed box', async () => {
      expectAtEnd(await readBare(`<div style="position: fixed; bottom: 0">${part}</div>A${NEXT}B`));
    });
  },
);

describe('the first page', () => {
  const html = `<style>article { counter-reset: page pages }</style><article>A${NEXT}B</article><article>C${NEXT}D</article>`;

  test('of each section may have another header and footer', async () => {
    const firstFooter = '1st of <span class="totalPages"></span>';
    const pages = await readBare(html, { header: 'Head', footer: 'Foot', firstHeader: 'Letterhead', firstFooter });
    expect(flatTexts(pages)).toEqual(['Letterhead A 1st of 2', 'Head B Foot', 'Letterhead C 1st of 2', 'Head D Foot']);
  });

  test('may have none, and then keeps no room for it', async () => {
    const pages = await readBare(html, { header: 'Head', footer: 'Foot', firstHeader: '' });
    expect(flatTexts(pages)).toEqual(['A Foot', 'Head B Foot', 'C Foot', 'Head D Foot']);
    expect(pages[2].word('C').y).toBe(15);
  });

  test('may be the only one that has one', async () => {
    expect(flatTexts(await readBare(html, { firstFooter: 'Foot', tagged: true, pdfa: '3b' }))).toEqual([
      'A Foot',
      'B',
      'C Foot',
      'D',
    ]);
  });
});
