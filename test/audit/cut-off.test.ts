import { expect, test } from 'vitest';
import { Document, type Warning } from '../../src/index.js';
import { audit, picture, rows } from './support.js';

const box = (style: string, content = 'IBAN DE89') => `<div style="${style}">${content}</div>`;
const PROSE = 'Tea and coffee for the whole of the office, with milk. '.repeat(6);

test('a sheet that hides its last lines gives one warning, at the first of them', async () => {
  const { warnings } = await audit(`<div class="sheet" style="height: 220px; overflow: hidden">${rows(120)}</div>`);
  expect(warnings).toMatchObject([
    { code: 'overflow', line: 13, message: 'The text "Row12" is cut off by <div class="sheet"> (line 2) on page 1.' },
  ]);
});

test.each([
  [
    'a fixed box that would scroll, on each page',
    box('position: fixed; inset: 0; overflow-y: auto', rows(30)) + box('height: 500px; border: solid', ''),
    'Row12',
  ],
  ['a small box', box('height: 50px; overflow: hidden', rows(5)), 'Row3'],
  ['a box that pages slice', box('height: 300px; overflow: hidden', rows(40)), 'Row16'],
  ['a sheet that starts low on the page', rows(2, 'Head') + box('height: 220px; overflow: hidden', rows(40)), 'Row12'],
  ['the outer of two boxes', box('height: 40px; overflow: hidden', box('overflow: hidden', rows(5))), 'Row3'],
  [
    'a cell',
    '<table style="table-layout: fixed; width: 80px"><tr><td style="overflow: hidden; white-space: nowrap">IBAN DE89 3704 0044</table>',
    'IBAN DE89',
  ],
  [
    'a cell among plain rows',
    `<table style="table-layout: fixed; width: 80px">${'<tr><td>Tea'.repeat(4)}<tr><td style="overflow: hidden">DE89370400440532013000<tr><td>Tea</table>`,
    'DE89',
  ],
  [
    'a box, round plain rows',
    box('height: 110px; overflow: hidden', `<table>${'<tr><td>Tea'.repeat(4)}<tr><td>Total</table>`),
    'Total',
  ],
  [
    'a flex item that is squeezed flat',
    box(
      'display: flex; flex-direction: column; height: 50px',
      box('overflow: hidden') + box('flex: none; height: 50px', ''),
    ),
    'IBAN',
  ],
  [
    'a box that padding gives its proportions',
    box('position: relative; height: 0; padding-bottom: 12.5%; overflow: hidden', box('position: absolute', rows(4))),
    'Row3',
  ],
  ['a box that is scaled', box('height: 40px; overflow: hidden; transform: scale(0.5)', rows(5)), 'Row3'],
  [
    'a sheet, where it is positioned',
    box('position: relative; height: 220px; overflow: hidden', box('position: absolute; top: 230px')),
    'IBAN',
  ],
  [
    'a sheet, as a picture',
    box('height: 220px; overflow: hidden', rows(11) + picture('display: block', 'Pay here')),
    'Pay here',
  ],
  ['the left edge', box('margin-left: -60px'), 'IBAN'],
  ['the left edge, far out', box('position: absolute; left: -500px'), 'IBAN'],
  ['the right edge', box('position: fixed; left: 340px; white-space: nowrap'), 'IBAN'],
  ['the top edge', box('position: absolute; top: -100px'), 'IBAN'],
  ['the bottom edge', box('position: fixed; top: 400px'), 'IBAN'],
  ['an edge, through a translation', box('transform: translateY(-90px)'), 'IBAN'],
  ['an edge, through a scaling', box('transform: scale(2); transform-origin: 100% 0'), 'IBAN'],
  ['an edge, through a turn', box('transform: rotate(-90deg); transform-origin: 0 0'), 'IBAN'],
  [
    'an edge, as a header too tall for its margin',
    `<header style="position: fixed; top: -100px; height: 100px">IBAN</header>`,
    'IBAN',
  ],
  ['an edge, as a picture', picture('position: fixed; top: -100px'), 'Logo'],
  [
    'an edge, in a margin box',
    '<style>@page { @top-left { content: "IBAN DE89"; margin-left: -60px } }</style>A',
    'IBAN',
  ],
  [
    'an edge, in a box that waits for the total',
    `<style>p::after { content: "Page " counter(pages) }</style><p style="position: fixed; top: 400px; margin: 0"></p>${rows(15)}`,
    'Page 2',
  ],
])('text that is cut off by %s gives one warning with its words', async (_, html, words) => {
  const { warnings } = await audit(html);
  expect(warnings).toMatchObject([{ code: 'overflow', message: expect.stringContaining(words) }]);
});

test.each(['header', 'footer'])('text that is cut off in the %s names it', async (option) => {
  const { warnings } = await audit('Body', { [option]: box('height: 20px; overflow: hidden', rows(3)) });
  expect(warnings).toMatchObject([{ file: `<${option}>`, line: 2, message: expect.stringContaining('"Row2"') }]);
});

test('text that is cut off in the HTML of a Document is a warning', async () => {
  const warnings: Warning[] = [];
  const doc = new Document({ onWarning: (warning) => warnings.push(warning) });
  await doc.html(box('height: 20px; line-height: 20px; overflow: hidden', rows(3)) + box('margin-left: -200px'));
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('"Row2" is cut off by <div>'),
    'The text "IBAN DE89" is cut off by the left edge of the paper on page 1.',
  ]);
});

test('text that is lost after a picture is reported too', async () => {
  const pictures = picture('display: block; height: 200px').repeat(3);
  const { warnings } = await audit(rows(2) + box('height: 300px; overflow: hidden', `${pictures}IBAN`));
  expect(warnings.map(({ message }) => /"(Logo|IBAN)"/.exec(message)?.[1])).toEqual(['Logo', 'IBAN']);
});

test('of many boxes that cut off text, the first are listed and the rest counted', async () => {
  const html = Array.from({ length: 50 }, (_, index) => box('height: 20px; overflow: hidden', rows(2, `Box${index}-`)));
  const { warnings } = await audit(html.join(''));
  expect(warnings).toHaveLength(21);
  expect(warnings[20].message).toContain('20 of 50');
});

test.each([
  [
    'text for screen readers',
    box(
      'position: absolute; width: 1px; height: 1px; margin: -1px; overflow: hidden; clip: rect(0, 0, 0, 0); white-space: nowrap',
    ),
  ],
  ['the same, by clip-path', box('position: absolute; top: -50px; clip-path: inset(50%)')],
  [
    'the same, far away',
    box('position: absolute; left: -9999px') +
      box('position: absolute; top: -999em') +
      box('position: fixed; right: -999px'),
  ],
  [
    'a heading that an image replaces',
    box('text-indent: -9999px') + box('text-indent: 100%; white-space: nowrap; overflow: hidden'),
  ],
  ['a skip link', '<a href="#main" style="position: absolute; top: -60px">Skip to content</a><p id="main">Tea'],
  [
    'the preview of an e-mail',
    box('max-height: 0; overflow: hidden', PROSE) +
      box('font-size: 1px; line-height: 1px; max-width: 0; overflow: hidden', PROSE),
  ],
  ['an accordion', box('height: 0; padding: 8px; overflow: hidden', rows(40) + picture())],
  ['an accordion in a grid', box('display: grid; grid-template-rows: 0fr', box('overflow: hidden', rows(40)))],
  ['a menu on the left', box('position: fixed; top: 0; left: -250px; width: 240px', rows(3))],
  ['a menu on the right', box('position: fixed; top: 0; right: 0; width: 240px; transform: translateX(100%)', rows(3))],
  ['a menu at the top', box('position: fixed; top: 0; transform: translateY(-100%)', rows(6))],
  ['a menu at the foot', box('position: fixed; top: 100%', rows(6))],
  ['an ellipsis', box('width: 50px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis', PROSE)],
  [
    'a clamp',
    box('display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden', PROSE),
  ],
  ['a clamp by height', box('max-height: 40px; overflow: hidden', PROSE)],
  ['visibility', box('height: 20px; overflow: hidden; visibility: hidden', rows(4))],
  ['a collapsed row', '<table><tr><td>Tea<tr style="visibility: collapse"><td>Coffee</table>'],
  ['opacity', box('opacity: 0; height: 300px; overflow: hidden', rows(40))],
  ['opacity on an inline box', '<span style="opacity: 0">Tea <b style="display: inline-block">time</b></span>'],
  ['a cropped picture', box('width: 30px; height: 10px; overflow: hidden', picture('display: block'))],
  ['an ornament over the corner of the paper', picture('position: absolute; top: -50px; left: -70px')],
  ['a picture that pages slice', picture('display: block; width: 100px; height: 700px')],
  ['a carousel', box('overflow: hidden', box('display: flex', box('flex: 0 0 100%').repeat(3)))],
  [
    'a carousel that has moved on',
    box('overflow: hidden', box('display: flex; transform: translateX(-50%)', box('flex: 0 0 50%').repeat(5))),
  ],
  ['a carousel of cards', box('display: flex; overflow: hidden', box('flex: 0 0 150px; height: 80px').repeat(5))],
  [
    'a box that clips in a closed accordion',
    box('height: 0; overflow: hidden', box('height: 20px; overflow: hidden', rows(3))),
  ],
  ['a clamp that a page break slices', rows(9) + box('max-height: 80px; overflow: hidden', PROSE)],
  ['a collapsed column', '<table><col style="visibility: collapse"><tr><td>Tea<td>Coffee</table>'],
  ['a rule of dots', box('overflow: hidden; white-space: nowrap', `Tea ${'.'.repeat(200)}`)],
  ['descenders', box('height: 15px; overflow: hidden', 'Paying')],
  [
    'a watermark over the edge',
    box('position: fixed; top: 80px; font-size: 150px; transform: rotate(-30deg)', 'DRAFT'),
  ],
  ['a running element that no margin shows', box('position: running(unused)')],
])('%s is hidden on purpose', async (_, html) => {
  const { warnings, notes } = await audit(html);
  expect([...warnings, ...notes]).toEqual([]);
});
