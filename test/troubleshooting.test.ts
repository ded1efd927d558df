// Each case shows a symptom of docs/troubleshooting.md, and then its cure. test/package has those about bundles.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { convert, type ReadPage, readPdf } from './support/read.js';
import { folderWith, serve, square } from './support/sandbox.js';

const manual = readFileSync('docs/troubleshooting.md', 'utf8');

async function pagesOf(input) {
  const [html, options] = Array.isArray(input) ? input : [input];
  return readPdf((await convert(typeof html === 'string' ? `<!doctype html>${html}` : html, options)).pdf);
}

async function expectCure(isWrong: (pages: ReadPage[]) => boolean, wrong, ...cures) {
  expect(isWrong(await pagesOf(wrong))).toBe(true);
  for (const cure of cures) expect(isWrong(await pagesOf(cure))).toBe(false);
}

const shows = (text: string) => (pages: ReadPage[]) => pages.some((page) => page.text.includes(text));
const lacks = (text: string) => (pages: ReadPage[]) => !shows(text)(pages);
const hasPages = (count: number) => (pages: ReadPage[]) => pages.length === count;
const isTimes = ([page]: ReadPage[]) => page.word('Tea').font.includes('Tinos');

const BRAND = '<p style="font-family: Brand">Tea';
const WIDE = 'Tea'.repeat(40);
const HIDDEN_ON = (media: string) => `<style>@media ${media} { p { display: none } }</style><p>Tea`;
const SHEET = '<div style="height: 297mm; background: red"></div>';
const SCREENFUL = '<div style="height: 100vh; padding: 9px; background: red"></div>';
const SECTIONS = '<section>One</section><section>Two</section><hr>';
const AT_THE_FOOT = '<div style="height: 980px"></div><section><p>One<p>Two<p>Three</section>';
const AVOID = { css: 'section { break-inside: avoid }' };
const ROWS = '<tr><td>Tea'.repeat(60);
const A5 = '<style>@page { size: A5 }</style>Tea';
const LATE = { data: { issued: new Date('2026-03-15T23:30:00Z') } };

class Customer {
  get name() {
    return 'Ana';
  }
}

test.each([
  ['The font is wrong', isTimes, BRAND, [BRAND, { fonts: [{ family: 'Brand', src: 'fonts/DejaVuSans.ttf' }] }]],
  ['`Größe` comes out', lacks('Größe'), Buffer.from('Größe').toString('latin1'), Buffer.from('Größe')],
  [
    'Everything is too small',
    ([page]) => page.words[0].size < 15.9,
    `<p style="width: 900px">${WIDE}`,
    `<p style="max-width: 900px">${'Tea '.repeat(40)}`,
    [`<p style="width: 900px">${WIDE}`, { landscape: true }],
  ],
  ['The styles differ', shows('Tea'), HIDDEN_ON('screen'), [HIDDEN_ON('screen'), { media: 'screen' }]],
  ['Columns stack', shows('Tea'), HIDDEN_ON('(min-width: 768px)'), [HIDDEN_ON('(min-width: 768px)'), { scale: 0.9 }]],
  ['An extra, nearly empty page', hasPages(2), SHEET, [SHEET, { css: '@page { margin: 0 } body { margin: 0 }' }]],
  [
    'The same happens',
    hasPages(2),
    SCREENFUL,
    [SCREENFUL, { css: 'body { margin: 0 } div { box-sizing: border-box }' }],
  ],
  [
    'An extra page follows',
    hasPages(3),
    [SECTIONS, { css: 'section { break-after: page }' }],
    [SECTIONS, { css: 'section + section { break-before: page }' }],
  ],
  [
    'A page break is',
    hasPages(1),
    'One<br style="break-after: page">Two',
    'One<div style="break-after: page"></div>Two',
  ],
  ['A block is split', ([page]) => page.text.includes('One'), AT_THE_FOOT, [AT_THE_FOOT, AVOID]],
  ['A page ends early', ([page]) => !page.text.includes('One'), [AT_THE_FOOT, AVOID], AT_THE_FOOT],
  [
    "A table's head",
    ([, second]) => !second.text.includes('Item'),
    `<table><tr><th>Item${ROWS}`,
    `<table><thead><tr><th>Item<tbody>${ROWS}`,
  ],
  [
    'The footer covers',
    ([page]) => page.words.some(({ text, y }) => text === 'Tea' && y > page.word('Footer').y),
    `<footer style="position: fixed; bottom: 0; height: 60px">Footer</footer><table>${ROWS}`,
    [`<table>${ROWS}`, { footer: '<footer style="height: 60px">Footer</footer>' }],
  ],
  ['The paper is not', ([page]) => page.width > 600, [A5, { pageSize: 'A4' }], A5, [A5, { paper: { size: 'A4' } }]],
  ['The page shows `{{name}}`', lacks('Ana'), '{{name}}', ['{{name}}', { data: { name: 'Ana' } }]],
  ['A field is empty', lacks('Ana'), ['{{name}}', { data: new Customer() }], ['{{name}}', { data: { name: 'Ana' } }]],
  ['The page shows tags', shows('<b>'), ['{{a}}', { data: { a: '<b>Tea' } }], ['{{{a}}}', { data: { a: '<b>Tea' } }]],
  ['A date is one day off', lacks('16'), ['{{date issued}}', LATE], ['{{date issued timeZone="Europe/Berlin"}}', LATE]],
])('%s', async (symptom, isWrong, wrong, ...cures) => {
  expect(manual).toContain(`\n| ${symptom}`);
  await expectCure(isWrong, wrong, ...cures);
});

test('text that a height cuts off is whole with min-height', async () => {
  const box = (property: string) => `<div style="${property}: 60px; overflow: hidden">${'<p>Tea'.repeat(9)}`;
  expect((await convert(box('height'))).warnings).toMatchObject([{ code: 'overflow' }]);
  expect((await convert(box('min-height'))).warnings).toEqual([]);
});

test('a missing image comes with baseDir or allow', async () => {
  const isMissing = ([page]: ReadPage[]) => !page.rects.some(({ color }) => color === '#ff0000');
  const local = '<img src="logo.svg">';
  await expectCure(isMissing, local, [local, { baseDir: folderWith({ 'logo.svg': square('red') }) }]);
  const { origin } = await serve((_, response) => response.end(square('red')));
  const remote = `<img src="${origin}/logo.svg">`;
  await expectCure(isMissing, remote, [remote, { allow: [origin] }]);
});

test('a web font needs the origins of its sheet and of its file', async () => {
  const files = await serve((_, response) => response.end(readFileSync('fonts/DejaVuSans.ttf')));
  const sheet = await serve((_, response) => {
    response.setHeader('Content-Type', 'text/css');
    response.end(`@font-face { font-family: Brand; src: url(${files.origin}/brand.ttf) }`);
  });
  const html = `<link rel="stylesheet" href="${sheet.origin}/css">${BRAND}`;
  await expectCure(isTimes, [html, { allow: [sheet.origin] }], [html, { allow: [sheet.origin, files.origin] }]);
});
