import { expect, test } from 'vitest';
import { presentationalHints } from '../../src/html/presentational-hints.js';
import { parsed } from './parsed.js';

/** The hints of the last element. */
function hints(html: string, dialect: 'html' | 'prawn' = 'html') {
  const { document } = parsed(`<!doctype html>${html}`, { dialect });
  return presentationalHints(document.elements[document.elements.length - 1], document);
}

test.each([
  ['<table border=2 cellpadding=5><tr><td>', 'padding:5px;border-width:1px;border-style:inset;border-color:inherit;'],
  ['<table border=0><tr><td width=50% nowrap>', 'width:50%;white-space:nowrap;'],
  ['<table rules=rows><tr><td>', 'border-width:1px;border-style:solid none;border-color:inherit;'],
  ['<table cellpadding=5><tr><td><table><tr><td>', ''],
  ['<table border>', 'border-width:1px;border-style:outset;'],
  ['<table align=CENTER width=600px>', 'margin-left:auto;margin-right:auto;width:600px;'],
  ['<div align=center>', 'text-align:-webkit-center;'],
  ['<h1 align=center>', 'text-align:center;'],
  ['<img width=40 height=auto hspace=3>', 'width:40px;margin-left:3px;margin-right:3px;'],
  ['<body bgcolor=ff8800 text=Navy>', 'background-color:#ff8800;color:navy;'],
  ['<font color="#12">', 'color:#010200;'],
  ['<ol type=A>', 'list-style-type:upper-alpha;'],
  ['<font size=2 face="Open Sans, serif">', 'font-size:small;font-family:"Open Sans",serif;'],
  ['<font size=+9>', 'font-size:xxx-large;'],
  ['<font size=18 character_spacing=1.5>', 'font-size:18pt;letter-spacing:1.5pt;'],
  ['<color rgb=FF0000>', 'color:#ff0000;'],
  ['<color k=40>', 'color:device-cmyk(0% 0% 0% 40%);'],
  ['<p lang=de>', '-scampi-lang:"de";'],
  ['<p dir=auto>12 שלום', 'direction:rtl;unicode-bidi:isolate;'],
  ['<svg><text font-size=12 fill=red width=3>', 'font-size:12px;fill:red;'],
  ['<ol><li data-list=bullet>', 'list-style-type:disc;counter-increment:list-item 0;'],
])('%s stands for %j', (html, css) => {
  expect(hints(html)).toBe(css);
});

test("in Prawn's dialect a small size is points too", () => {
  expect(hints('<font size=6>', 'prawn')).toBe('font-size:6pt;');
});

test('a value cannot add a declaration', () => {
  expect(hints('<svg><g fill="red;display:none">')).toBe('');
  expect(hints(`<p lang='";color:red'>`)).toBe('-scampi-lang:"\\22 ;color:red";');
});

test('without a doctype, default margins vanish at the ends of a cell', () => {
  const { document, find } = parsed('<table><tr><td> <div><p>a</p><p>b</p></div><p>c</p> <td>text<p>d</p>text');
  expect(find('p').map((p) => presentationalHints(p, document))).toEqual(['margin-top:0;', '', 'margin-bottom:0;', '']);
});
