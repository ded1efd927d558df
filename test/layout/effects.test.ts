import { expect, test } from 'vitest';
import { convert, read, readBare } from '../support/read.js';

const box = (style: string) => `<div style="width: 100px; height: 50px; ${style}"></div>`;

test('z-index orders positioned boxes, and a stacking context keeps its own together', async () => {
  const [page] = await readBare(`<style>div { position: absolute; width: 9px; height: 9px }</style>
    <div style="z-index: 2; background: red"></div>
    <div style="z-index: 1; background: lime"><div style="z-index: 9; background: blue"></div></div>`);
  expect(page.rects.map(({ color }) => color)).toEqual(['#00ff00', '#0000ff', '#ff0000']);
});

test('an absolute box fades with an ancestor that is not its containing block', async () => {
  const [page] = await readBare(`<div style="opacity: 0.5">${box('position: absolute; background: red')}</div>`);
  expect(page.rect('#ff0000').alpha).toBe(0.5);
});

test('-webkit-text-fill-color fills the glyphs, and leaves currentColor alone', async () => {
  const [page] = await readBare('<div style="color: blue; -webkit-text-fill-color: red; background: currentColor">a');
  expect([page.word('a').color, page.rects[0].color]).toEqual(['#ff0000', '#0000ff']);
});

test('a line clamp shows no more lines', async () => {
  const clamp = 'display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 1';
  const [page] = await readBare(`<div style="${clamp}"><p>a<br>b</div><div style="-webkit-line-clamp: 1">c<br>d</div>`);
  expect(page.text).toBe('a…\nc\nd');
});

test('::first-line ends at a break inside an inline box', async () => {
  const [page] = await readBare('<style>p::first-line { color: red }</style><p>a <b>b<br>c</b>');
  expect(page.words.map(({ color }) => color)).toEqual(['#ff0000', '#ff0000', '#000000']);
});

test('a word that the first line cuts goes on in the plain style', async () => {
  const css = 'p { width: 30px; overflow-wrap: anywhere } p::first-line { color: red }';
  const [page] = await readBare(`<style>${css}</style><p>aaabbb`);
  expect(page.words).toMatchObject([
    { text: 'aaa', color: '#ff0000' },
    { text: 'bbb', color: '#000000' },
  ]);
});

test('a background image is placed on the whole of a box that a page cuts', async () => {
  const background = 'background: conic-gradient(red, red) no-repeat bottom / 10px 10px';
  const pages = await readBare(`<div style="height: 500px; ${background}"></div>`);
  expect(pages.map(({ rects }) => rects.length > 0)).toEqual([false, true]);
});

test('a stretched item whose padding does not fit on the page is cut, not moved', async () => {
  const row = '<div style="display: flex"><div style="padding-bottom: 40px">a</div><div style="height: 300px">b</div>';
  const [first] = await readBare(`top${row}`);
  expect(first.words.map(({ text }) => text).join('')).toBe('topab');
});

test('a vertical mode around other boxes is ignored with a warning', async () => {
  const [page] = await readBare('<div style="writing-mode: vertical-rl"><p>a<p>b</div>', {
    warnings: ['unsupported-css'],
  });
  expect(page.text).toBe('a\nb');
});

test('a variable that brings an invalid value is named, and an unset or empty one is not', async () => {
  const { warnings } = await convert('<p style="--a: 12; --b: ; color: var(--a); width: var(--b); top: var(--c)">a');
  expect(warnings).toMatchObject([{ code: 'invalid-css', message: expect.stringContaining('"color: 12"') }]);
});

test('counter styles that refer to each other in a circle count in decimal', async () => {
  const css = '@counter-style a { system: extends b } @counter-style b { system: extends a } ol { list-style: a }';
  expect((await readBare(`<style>${css}</style><ol><li>x</ol>`))[0].text).toBe('1. x');
});

test('without a doctype, a height of 100% fills the page less the margins of the body', async () => {
  const pages = await read(
    '<style>@page { size: 400px 300px; margin: 0 }</style><div style="height: 100%; background: red">',
  );
  expect(pages.map((page) => page.rect('#ff0000').height)).toEqual([284]);
});

test('without a doctype, pictures side by side keep their cell wide', async () => {
  const image = '<svg width="30" height="10"></svg>';
  const [page] = await read(`<table width="9" cellpadding="0"><td bgcolor="red">${image}${image}</table>`);
  expect(page.rect('#ff0000').width).toBe(60);
});

test('viewport units follow @page, and media queries do not', async () => {
  const css = '@media (min-width: 700px) { div { width: 50vw; height: 100vh; background: red } }';
  expect((await readBare(`<style>${css}</style><div></div>`))[0].rect('#ff0000')).toMatchObject({
    width: 200,
    height: 300,
  });
});

test('an SVG attribute that is not drawn is named', async () => {
  const { warnings } = await convert('<svg><text y="20" writing-mode="tb" vector-effect="none">a</text></svg>');
  expect(warnings).toMatchObject([{ code: 'unsupported-svg', message: expect.stringContaining('writing-mode') }]);
});

test('a drop-down list prints only its chosen option', async () => {
  expect((await readBare('<select><option>a<optgroup><option selected>b</select>'))[0].text).toBe('b');
});

test.each([
  ['subgrids', '<div style="display: grid; grid-template-columns: subgrid">'],
  ['fieldsets', '<fieldset style="margin: 0; padding: 0; border: 0"><legend>'],
])('%s nested forty deep are laid out', async (_, opening) => {
  expect((await readBare(`${opening.repeat(40)}a`))[0].text).toBe('a');
});

test('a text area moves whole to the next page', async () => {
  const pages = await readBare(
    '<div style="height: 270px">a</div><textarea style="display: block" rows="4">b</textarea>',
  );
  expect(pages.map(({ text }) => text)).toEqual(['a', 'b']);
});
