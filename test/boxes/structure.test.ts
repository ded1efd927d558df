import { expect, test } from 'vitest';
import type { Box, TableBox } from '../../src/boxes/box.js';
import { built, childrenOf, outline } from './built.js';

test.each([
  ['text beside blocks makes paragraphs', 'a <p>b</p> <p>c</p> d', '"a"{"b"}{"c"}"d"'],
  ['a block splits the inline round it', '<b>a<div>b</div> <div>c</div>d</b>', '"<a~"{"b"}{"c"}"~d>"'],
  ['a lone float stands among the blocks', ' <i style="float:left">a</i> <p>b', '{"a"}{"b"}'],
  ['a float among text stays there', 'a <i style="float:left">b</i> c', '"a {"b"}c"'],
  ['an empty inline keeps its paragraph', ' <span></span> ', '"<>"'],
  ['spaces collapse across inline boxes', ' a \n <b> b </b> <i> c </i> ', '"a <b ><c>"'],
  ['no space follows a break', 'a<br> b', '"a⏎b"'],
  ['a space after a picture stays', '<img src=a.png> b', '"▣ b"'],
  ['of two spaces, the one that wraps stays', '<nobr>a </nobr> <nobr>b</nobr>', '"<a> <b>"'],
  ['pre keeps spaces, tabs and newlines', '<pre>\n a\t b\n\nc </pre>', '{" a\t b⏎⏎c "}'],
  ['pre-line keeps only newlines', '<p style="white-space:pre-line">a  b \n c', '{"a b⏎c"}'],
  ['wbr is a zero-width space', 'a<wbr>b', '"a\u200bb"'],
  [
    'capitals start words, not fragments',
    `<p style="text-transform:capitalize">o<b>ne</b> it's (x-ray)`,
    `{"O<ne> It's (X-Ray)"}`,
  ],
  ['upper case follows the language', '<p lang=tr style="text-transform:uppercase">iß', '{"İSS"}'],
  ["Word's bullets are symbols", '<font face=Wingdings>§</font><font face=Symbol>·</font>', '"<▪><•>"'],
  ['contents has no box', '<div style="display:contents"><p>a</p></div>', '{"a"}'],
  ['text in a flex box is an item', '<div style="display:flex"> a <b>b</b> <i>c</i></div>', 'flex({"a"}{"b"}{"c"})'],
  [
    'stray cells get one table',
    '<i style="display:table-cell">a</i> <i style="display:table-cell">b</i>',
    'table({"a"}{"b"})',
  ],
  [
    'text in a table gets a cell',
    '<div style="display:table">a <b>b</b><p style="display:table-row">c',
    'table({"a <b>"};{"c"})',
  ],
  [
    'the first head and foot move to the ends',
    '<table><tfoot><td>f<tbody><td>b<thead><td>h<thead><td>i',
    'table({"h"}/{"b"}/{"i"}/{"f"})',
  ],
  ['a closed details shows its summary', '<details>a<summary>b</summary></details>', '{{"<▣>b"}}'],
  ['alt text stands in for a missing image', '<img src=missing.png alt=Logo>', '"<Logo>"'],
  ['a first letter takes its punctuation', '<style>p::first-letter{color:red}</style><p><b>“Tea”', '{"<<“T>ea”>"}'],
])('%s', async (_, html, expected) => {
  expect(await outline(html)).toBe(expected);
});

test("in Prawn's dialect a newline breaks the line, but not between blocks", async () => {
  expect(await outline('a\nb<p>c</p>\n<p>d</p>\n', 'prawn')).toBe('"a⏎b"{"c"}{"d"}');
});

test('cells take the first free slot, and spans are clamped', async () => {
  const { children } = await built(
    '<table><tr><td rowspan=0><td colspan=0><td rowspan=9><tr><td><td colspan=1000000000>',
  );
  const table = children[0] as TableBox;
  const slots = table.bodies[0].rows.map(({ cells }) =>
    cells.map((cell) => `${cell.column}:${cell.colSpan}x${cell.rowSpan}`),
  );
  expect(slots).toEqual([
    ['0:1x2', '1:1x1', '2:1x2'],
    ['1:1x1', '3:1000x1'],
  ]);
  expect(table.columnCount).toBe(1003);
});

test('a link and an anchor on an inline reach the block inside it', async () => {
  const { children } = await built('<a id=top href="https://a.example/"><div>a</div></a>');
  expect((children[1] as Box).semantics).toEqual({ link: { url: 'https://a.example/' }, anchor: 'top' });
});

test("the page takes the body's background and overflow, unless the root has its own", async () => {
  const plain = await built('<body style="background:red; overflow:hidden">');
  expect(plain.tree.canvasStyle?.backgroundColor.r).toBe(255);
  expect(plain.body.style).toMatchObject({ backgroundColor: { alpha: 0 }, overflowX: 'visible' });
  const both = await built('<html style="background:blue"><body style="background:red">');
  expect(both.tree.canvasStyle?.backgroundColor.b).toBe(255);
  expect(both.body.style.backgroundColor.r).toBe(255);
});

test('the page contains fixed boxes, but not those in a transformed box', async () => {
  const fixed = '<p style="position:fixed">a</p>';
  const { tree, children } = await built(`${fixed}<div style="transform:scale(2)">${fixed}</div>`);
  expect(tree.fixed).toHaveLength(1);
  expect(tree.fixed[0]).toBe(children[0]);
  expect(childrenOf(children[1])).toHaveLength(1);
});

test('only images in use are loaded', async () => {
  const { urls } = await built(`<img src=a.png hidden><p style="background:url(b.png)">
    <picture><source type=image/avif srcset=c.avif><source srcset="c.webp 2x, d.webp 3x"><img src=c.png></picture>`);
  expect(urls).toEqual(['c.webp', 'b.png']);
});

test('what cannot be drawn shows its fallback, with a warning', async () => {
  const html = '<video src=a.mp4>No video</video>';
  expect(await outline(html)).toBe('"<No video>"');
  expect((await built(html)).warnings).toEqual(['unsupported-html']);
});

test.each([
  ['<input value=Ada>', 'Ada'],
  ['<input placeholder=Name>', 'Name'],
  ['<input type=password value=abc>', '•••'],
  ['<input type=submit>', 'Submit'],
  ['<textarea>a\nb</textarea>', 'a⏎b'],
])('%s prints %j', async (html, value) => {
  expect((await outline(html)).match(/\{"[^"]*"\}/g)).toEqual([`{"${value}"}`]);
});
