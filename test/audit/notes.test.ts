import { expect, test } from 'vitest';
import { Document, htmlToPdf, type Note } from '../../src/index.js';
import { Reporter } from '../../src/ways-in/cli/reporter.js';
import { audit, rows } from './support.js';

const box = (style: string, content = 'Thanks') => `<div style="${style}">${content}</div>`;
const FOOTER = 'position: fixed; bottom: 0; left: 0; right: 0; height: 40px';
const TOTAL = '<style>i::after { content: counter(pages) }</style><i></i>';

test('a fixed footer that covers rows on every page gives one note, with the cure', async () => {
  const { warnings, notes } = await audit(`<footer style="${FOOTER}; background: white">Thanks</footer>\n${rows(40)}`, {
    strict: true,
  });
  expect(warnings).toEqual([]);
  expect(notes).toMatchObject([
    {
      code: 'text-covered',
      line: 12,
      message: 'The text "Row10" is hidden behind <footer> (line 2) on page 1.',
      hint: expect.stringContaining('footer option'),
    },
  ]);
});

test.each([
  ['a footer that waits for the total', box(`${FOOTER}; background: white`, TOTAL) + rows(90), 'text-covered', 'Row10'],
  [
    'a positioned panel',
    rows(3) +
      box('position: absolute; top: 20px; width: 90px; height: 20px; background: linear-gradient(red, blue)', ''),
    'text-covered',
    'Row2',
  ],
  [
    'a panel that z-index raises',
    box('position: absolute; z-index: 1; width: 90px; height: 20px; background: red', '') +
      box('position: relative', rows(2)),
    'text-covered',
    'Row1',
  ],
  [
    'a later flex item',
    box(
      'display: flex',
      box('width: 20px; white-space: nowrap; min-width: 0', 'Long description') + box('flex: 1; background: #eee', ''),
    ),
    'text-covered',
    'Long',
  ],
  ['a footer with no background', box(FOOTER) + rows(40), 'text-overprinted', 'Row10'],
  ['what overflows a height', box('height: 20px', rows(6)) + rows(5, 'Next'), 'text-overprinted', 'Row2'],
  ['a float that is pulled over the flow', rows(2) + box('float: left; margin-top: -20px'), 'text-overprinted', 'Row2'],
  [
    'a cell that runs into the next',
    '<table style="table-layout: fixed; width: 120px"><tr><td>Disestablishment<td>120.00</table>',
    'text-overprinted',
    '120.00',
  ],
  [
    'a margin box',
    `<style>@page { @top-left { content: "Statement" } }</style>${box('position: fixed; top: -30px')}`,
    'text-overprinted',
    'Statement',
  ],
])('%s gives one note', async (_, html, code, words) => {
  const { warnings, notes } = await audit(html);
  expect(warnings).toEqual([]);
  expect(notes).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});

test.each([
  ['a translucent watermark', rows(5) + box('position: fixed; top: 20px; font-size: 60px; opacity: 0.2', 'DRAFT')],
  ['a pale watermark', rows(5) + box('position: fixed; top: 20px; z-index: -1; font-size: 60px; color: #eee', 'DRAFT')],
  [
    'a turned stamp',
    rows(5) + box('position: absolute; top: 20px; background: red; transform: rotate(-12deg)', 'PAID'),
  ],
  ['a translucent panel', rows(5) + box('position: absolute; inset: 0; background: rgb(0 0 0 / 30%)', '')],
  ['a panel behind the text', rows(5) + box('position: absolute; inset: 0; z-index: -1; background: red', '')],
  [
    'a panel that comes first',
    box('position: absolute; inset: 0; background: red', '') + box('position: relative', rows(5)),
  ],
  [
    'a block background, which is painted before all text',
    rows(2) + box('margin-top: -20px; height: 20px; background: red', ''),
  ],
  [
    'a shadow made by doubling',
    box('position: absolute; top: 1px; left: 1px; color: gray') + box('position: relative'),
  ],
  ['tight lines', box('line-height: 0.7', rows(5))],
  ['letters that touch', '<b style="margin-right: -2px">Tea</b>time'],
  ['a value on a line of underscores', `Name ____________${box('position: absolute; top: 0; left: 60px')}`],
  [
    'a highlighter line',
    `Thanks${box('position: absolute; top: 13px; width: 90px; height: 3px; background: red', '')}`,
  ],
  ['a footer with room of its own', box('position: fixed; bottom: -30px; background: white') + rows(40)],
])('%s gives no note', async (_, html) => {
  const { warnings, notes } = await audit(html);
  expect([...warnings, ...notes]).toEqual([]);
});

test('a note quotes the word at which a long line is met', async () => {
  const { notes } = await audit(`Tea for the whole office${box('position: absolute; top: 0; left: 135px')}`);
  expect(notes).toMatchObject([{ message: expect.stringContaining('"Tea for the whole office" (from "office")') }]);
});

test('the watermark option gives no note', async () => {
  expect((await audit(rows(11, 'A long row of text to lie under the mark '), { watermark: 'DRAFT' })).notes).toEqual(
    [],
  );
});

test('a named font that the default replaces gives one note', async () => {
  const { notes } = await audit(
    '<p>Tea\n<p style="font-family: Calibri">Coffee <b>now</b><p style="font: 9px Calibri">Milk',
  );
  expect(notes).toMatchObject([
    { code: 'font-replaced', line: 3, message: expect.stringMatching(/Calibri.*"Coffee"/) },
  ]);
});

test('an empty font name is shown in its note', async () => {
  const { notes } = await audit(box("font-family: ''"));
  expect(notes).toMatchObject([{ message: expect.stringMatching(/^The font '' is not available/) }]);
});

test.each(['Calibri, sans-serif', 'Calibri, Arial', 'Pacifico, cursive', 'Times New Roman', 'initial', 'Wingdings'])(
  'font-family: %s gives no note',
  async (families) => {
    expect((await audit(box(`font-family: ${families}`))).notes).toEqual([]);
  },
);

test('a missing font that sets no text gives no note', async () => {
  expect((await audit(box('font-family: Calibri', box('font-family: Arial')))).notes).toEqual([]);
});

test('without onNote a note is dropped, and the PDF is the same', async () => {
  const html = box(`${FOOTER}; background: white; font-family: Calibri`) + rows(70);
  const notes: Note[] = [];
  const heard = await htmlToPdf(html, { strict: true, onNote: (note) => notes.push(note) });
  expect(notes).toHaveLength(2);
  expect(heard.equals(await htmlToPdf(html, { strict: true }))).toBe(true);
});

test('a Document passes on the notes of its HTML', async () => {
  const notes: Note[] = [];
  const doc = new Document({ strict: true, onNote: (note) => notes.push(note) });
  await doc.html(box('font-family: Calibri'));
  await doc.render();
  expect(notes).toMatchObject([{ code: 'font-replaced', line: 1 }]);
});

test.each([
  [{ quiet: false, json: false }, 'in.html:2: note: Hidden. Move it.\n'],
  [
    { quiet: false, json: true },
    '{"type":"note","code":"text-covered","message":"Hidden.","file":"in.html","line":2,"hint":"Move it."}\n',
  ],
  [{ quiet: true, json: false }, ''],
])('the command prints a note with %o', (mode, expected) => {
  let printed = '';
  const reporter = new Reporter(mode, { isTTY: false, columns: 80, write: (text) => (printed += text) });
  reporter.pageNote({ code: 'text-covered', message: 'Hidden.', line: 2, hint: 'Move it.' }, { input: 'in.html' });
  expect(printed).toBe(expected);
});
