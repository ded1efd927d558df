import { expect, test } from 'vitest';
import { convert, read, readBare } from '../support/read.js';

const CLEAN = '<!doctype html>\n<p align="right">Café 5 €</p>\n<pre>a\nb</pre>\n<ul><li>One</li><li>Two</li></ul>';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
  ['windows-1252', Buffer.from(CLEAN.replace('\n', '<meta charset=latin1>').replace('€', '\x80'), 'latin1')],
  ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
  ['upper-case tags', CLEAN.replace(/<.*?>/g, (tag) => tag.toUpperCase())],
  ['unquoted attributes and unclosed tags', CLEAN.replace(/"|<\/(p|li|ul)>/g, '')],
])('a file with %s gives the clean file’s PDF', async (_, input) => {
  expect(await convert(input)).toEqual(await convert(CLEAN));
});

test('Quill’s flat lists are numbered, bulleted and indented by level', async () => {
  const item = (kind: string, text: string, level = 0) =>
    `<li data-list="${kind}" class="ql-indent-${level}"><span class="ql-ui" contenteditable="false"></span>${text}</li>`;
  const [page] = await readBare(`<ol>${item('ordered', 'One')}${item('ordered', 'Sub', 1)}${item('ordered', 'Two')}
    ${item('bullet', 'Dot')}</ol><p class="ql-align-right">End</p>`);
  expect(page.text).toBe('1. One\na. Sub\n2. Two\nDot\nEnd');
  expect(page.word('Sub').x - page.word('One').x).toBe(48);
  expect(page.word('End').right).toBeCloseTo(400, 0);
});

test('Word’s lists keep their bullets and hanging indents, with no warning', async () => {
  const [page] = await read(`<html xmlns:o="urn:schemas-microsoft-com:office:office"><head>
    <link rel=File-List href="a_files/filelist.xml"><!--[if gte mso 9]><xml><o:Author>Ann</o:Author></xml><![endif]-->
    <style><!--
    @font-face {font-family:"Cambria Math"; panose-1:2 4 5 3 5 4 6 3 2 4; mso-font-charset:0}
    p.MsoNormal {mso-style-parent:""; margin:0in; mso-pagination:widow-orphan; font-family:"Calibri",sans-serif}
    @page WordSection1 {size:8.5in 11.0in; margin:1.0in; mso-header-margin:.5in}
    div.WordSection1 {page:WordSection1}
    @list l0:level1 {mso-level-number-format:bullet; mso-level-text:\\F0B7}
    --></style></head><body lang=EN-US style='tab-interval:.5in;word-wrap:break-word;margin:0'><div class=WordSection1>
    <p class=MsoNormal style='text-autospace:none;tab-stops:1in;layout-grid-mode:char;text-justify:inter-ideograph'>Terms<o:p></o:p></p>
    <p class=MsoNormal style='margin-left:.5in;text-indent:-.25in;mso-list:l0 level1 lfo1'><![if !supportLists]><span
    style='font-family:Symbol'><span style='mso-list:Ignore'>·<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;
    </span></span></span><![endif]><span style='color:windowtext;text-underline:none'>Net</span><o:p></o:p></p></div>`);
  expect(page.text.replace(/[^\S\n]+/g, ' ')).toBe('Terms\n• Net');
  expect([page.width, page.word('Terms').x, page.word('•').x]).toEqual([816, 96, 120]);
});

test('TinyMCE’s indents, alignment and list styles hold', async () => {
  const [page] = await readBare(`<p style="padding-left: 40px;" data-mce-style="padding-left: 40px;">In</p>
    <p style="text-align: right;">End<br data-mce-bogus="1"></p>
    <ol style="list-style-type: lower-roman;" start="3"><li style="list-style-type: none;"><ol><li>Sub</li></ol></li></ol>`);
  expect(page.text).toBe('In\nEnd\n1. Sub');
  expect([page.word('In').x, page.word('Sub').x, Math.round(page.word('End').right)]).toEqual([40, 80, 400]);
});

test('CKEditor’s indents, tables, colours and page breaks hold', async () => {
  const pages = await readBare(`<p style="margin-left:40px;"><span style="color:hsl(0,100%,50%);">In</span></p>
    <figure class="table"><table><tbody><tr><td>a</td><td>b</td></tr></tbody></table></figure>
    <div class="page-break" style="page-break-after:always;"><span style="display:none;">&nbsp;</span></div><p>Next</p>`);
  expect(pages.map((page) => page.text)).toEqual(['In\na b', 'Next']);
  expect(pages[0].word('In')).toMatchObject({ x: 40, color: '#ff0000' });
});

test('Tailwind’s layers, registered properties, nesting and colours work together', async () => {
  const [page] = await readBare(`<style>@layer theme, base, utilities;
    @layer utilities {
      .ps-4 { padding-inline-start: calc(var(--spacing) * 4) }
      .text-red { color: var(--color-red); &:hover { @media (hover: hover) { color: blue } } }
      .space-y-2 { :where(& > :not(:last-child)) { margin-block-end: calc(var(--spacing) * 2 * (1 - var(--tw-reverse))) } }
    }
    @layer theme { :root, :host { --spacing: 0.25rem; --color-red: oklch(62.796% 0.25768 29.234) } }
    @layer base { * { margin: 0; padding: 0 } }
    @property --tw-reverse { syntax: "*"; inherits: false; initial-value: 0 }
    </style><div class="ps-4 space-y-2 text-red"><p>One<p>Two</div>`);
  expect(page.word('Two')).toMatchObject({ x: 16, y: 43, color: '#ff0000' });
});

test('a missing image, sheet and font are each named, and the alt text stands in', async () => {
  const html = `<link rel="stylesheet" href="gone.css"><style>@font-face { font-family: G; src: url(gone.ttf) }</style>
    <p style="font-family: G"><img src="gone.png" alt="Our logo">`;
  const options = { baseDir: import.meta.dirname };
  const { warnings } = await convert(html, options);
  expect(warnings.map(({ message }) => /robustness.(gone\.\w+)/.exec(message)?.[1])).toEqual([
    'gone.css',
    'gone.ttf',
    'gone.png',
  ]);
  expect((await read(html, { ...options, warnings: ['resource-failed'] }))[0].text).toBe('Our logo');
});

test('an empty file gives one blank page', async () => {
  expect(await read(new Uint8Array(), { warnings: ['empty-input'] })).toMatchObject([{ text: '' }]);
});
