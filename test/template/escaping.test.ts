import { expect, test } from 'vitest';
import { fillTemplate } from '../support/fill-template.js';
import { convert, read } from '../support/read.js';

const fill = (source: string, x: unknown) => fillTemplate(source, { x }, () => {}).html;

const NAME = `O'Brien & "Sons" \\ <b>`;
const PIXEL =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';

test('a name prints as it is from a margin box, a header, a footer and SVG', async () => {
  const generated = (id: string) => `<style>#${id}::before { content: '{{name}}' }</style><p id=${id}></p>`;
  const html = `<style>@page { @top-left { content: "{{name}}" } }</style>${generated('a')}
    <svg width=400 height=30><text y=20><![CDATA[{{name}}]]></text></svg>`;
  const [page] = await read(html, { data: { name: NAME } });
  expect(page.text.split(NAME)).toHaveLength(4);
  const [framed] = await read('a', { data: { name: NAME }, header: generated('h'), footer: '{{name}}' });
  expect(framed.text.split(NAME)).toHaveLength(3);
});

test.each([
  '<style>p { background: url("{{logo}}") }</style><p>a',
  '<style>p { background: url({{logo}}) }</style><p>a',
  `<p style="background: url('{{logo}}')">a`,
  '<p style="background: {{image}}">a',
  '<img src={{logo}} width=9>',
])('%s draws a base64 image', async (html) => {
  const { pdf, warnings } = await convert(html, { data: { logo: PIXEL, image: `url(${PIXEL})` } });
  expect(warnings).toEqual([]);
  expect(Buffer.from(pdf).includes('/Image')).toBe(true);
});

test('a name prints as it is from the CDATA and the sheets of XHTML', async () => {
  const html = `<?xml version="1.0"?><title><![CDATA[{{name}}]]></title>
    <style>p::before { content: &quot;{{name}}&quot; } <![CDATA[ p::after { content: "{{name}}" } ]]></style>
    <p><![CDATA[{{name}}]]></p>`;
  const [page] = await read(html, { data: { name: NAME }, footer: '<div class=title></div>' });
  expect(page.text.split(NAME)).toHaveLength(5);
});

test('an error in a header names the header', async () => {
  const options = { data: { x: 'red; display: none' }, header: '\n<p style="color: {{x}}">' };
  await expect(convert('a', options)).rejects.toMatchObject({ code: 'invalid-input', file: '<header>', line: 2 });
});

test('an attribute that stands for one CSS property cannot set another', async () => {
  const html = `<font color="{{x}}" face="{{x}}" size="{{x}}">a</font><table width="{{x}}"><td bgcolor="{{x}}" align="{{x}}">b</table>
    <svg height=30><text y=20 fill="{{x}}" font-family="{{x}}">c</text></svg>`;
  for (const x of ['red; display: none', 'a"; display: none; a: "', 'red } * { display: none']) {
    const [page] = await read(html, { data: { x }, onWarning() {} });
    expect(page.text.replace(/\s/g, '')).toBe('abc');
  }
});

test.each([
  ['<style>a { color: § }</style>', '#c00'],
  ['<style>a { color: § }</style>', 'rgb(0 0 0 / 50%) !important'],
  ['<style>a { font: 12px/§ serif }</style>', 'calc(1em * (2 + 1))'],
  ['<style>a { font-family: §, serif }</style>', '"Helvetica Neue", Arial'],
  ['<style>a { background: § }</style>', 'linear-gradient(to right, var(--a), #fff)'],
  ['<style>a { background: §-gradient(red, blue) }</style>', 'radial'],
  ['<style>a { fill: § }</style>', 'url(#shade)'],
  ['<style>a { § }</style>', 'color: red; top: 0;'],
  ['<style>a { §: 0 }</style>', 'margin-left'],
  ['<style>a::before { content: "\\\\§" }</style>', 'f00c'],
  ['<style>§ { top: 0 }</style>', 'h1, li:nth-child(2n + 1)'],
  ['<style>@media print { .row-§ { top: 0 } }</style>', '7'],
  ['<style>@page { size: §; @top-left { top: 0 } }</style>', 'A4 landscape'],
  ['<style>@page { @§ { top: 0 } }</style>', 'top-left'],
  ['<style>@import "themes/§.css";</style>', 'dark'],
  ['<?xml version="1.0"?><style><![CDATA[ a { § } ]]></style>', 'color: red; top: 0'],
  ['<a style="§">', 'color: red; width: 50%'],
  ['<a style="top: 0; § left: 0">', 'color: red;'],
  ['<h§>', '2'],
  ['<§ class="a">', 'section'],
  ['a <§', '5 kg'],
  ['<input type=checkbox §>', 'checked disabled'],
  ['<td data-§="1">', 'row'],
  ['<link href="§" rel="icon">', 'data:image/png;base64,AAAA'],
  ['<img src="data:image/svg+xml,<svg fill=\'§\'/>">', '%23c00'],
])('%s takes %s as it is', (place, x) => {
  expect(fill(place.replace('§', '{{x}}'), x)).toBe(place.replace('\\\\', '\\').replace('§', x));
});

test.each([
  ['<td {{#if x}}class="{{x}}"{{/if}}>{{x}}', 'a "b"', '<td class="a &quot;b&quot;">a &quot;b&quot;'],
  ['<a style="font-family: {{x}}">', '"A & B"', '<a style="font-family: &quot;A \\26  B&quot;">'],
  ['<a style="color: {{x}}">', 'red;', '<a style="color: red">'],
  ['<td class={{x}} id=a>', '', '<td class="" id=a>'],
  ['<{{#if x}}style{{else}}p{{/if}}>a { content: "{{x}}', '&', '<style>a { content: "\\26 '],
  ['{{{x}}}{{x}}', '<style>/*', '<style>/* style   '],
  ['<style>{{x}}</style>', { toHTML: () => 'a { top: 0 }' }, '<style>a { top: 0 }</style>'],
  ['{{#lookup this "x"}}{{/lookup}}', '<b>', '&lt;b&gt;'],
  ['<img src="data:image/svg+xml,<svg>{{x}}">', '<%3C', '<img src="data:image/svg+xml,<svg>%26lt;%253C">'],
])('%s with %j is %s', (source, x, html) => {
  expect(fill(source, x)).toBe(html);
});

test('one partial is escaped for each place where it is used', () => {
  const source = '{{#*inline "p"}}({{x}}){{/inline}}{{> p}}<style>a { content: "{{> p}}" }</style>{{> p}}';
  expect(fill(source, '&')).toBe('(&amp;)<style>a { content: "(\\26 )" }</style>(&amp;)');
});

test.each([
  ['<style>h1 { color: {{x}} }</style>', 'red} p{display:none', 'a CSS value'],
  ['<a style="color: {{x}}">', 'red; display: none', 'Give one value'],
  ['<a style="background: {{x}}">', 'url(secret.png)', 'write url("{{field}}")'],
  ['<a style="{{x}}">', 'top: 0; background: image-set("secret.png" 1x)', 'would load a file'],
  ['<a style="background: {{x}}">', 'url(#/../secret.png)', 'would load a file'],
  ['<a style="{{x}}: red">', 'display: none; color', 'a name in CSS'],
  ['<style>{{x}}</style>', 'p { display: none }', 'triple braces'],
  ['<style>.row-{{x}} { display: none }</style>', '1, p', 'a name in CSS'],
  ['<style>.a {{x}} { display: none }</style>', 'b, p', 'a selector'],
  ['<style>a { {{x}} { top: 0 } }</style>', 'display: none; b', 'a selector'],
  ['<style>@{{x}} "a.css";</style>', 'import', 'a name in CSS'],
  ['<style>@import {{x}};</style>', '"a.css"', 'choose a sheet'],
  ['<style>@import url({{x}});</style>', 'data:text/css,p{top:0}', 'would add rules'],
  ['<link rel=stylesheet href="{{x}}">', ' DA\tTA:text/css,p{top:0}', 'would add rules'],
  ['<link rel=stylesheet href="{{x.[0]}}{{x.[1]}}">', ['da', 'ta:,p{top:0}'], 'would add rules'],
  ['<{{x}}>', 'style', "a tag's name"],
  ['Ann <{{x}}>', 'ann@example.com', 'write &lt;'],
  ['<td {{x}}>', 'a hidden', "an attribute's name"],
  ['<td {{x}}>', 'class="a"', 'write the attribute out'],
  ['<td {{x}}="a">', 'STYLE', "an attribute's name"],
  ['<img {{x}}{{#if x}}="a.png"{{/if}}>', 'src', "an attribute's name"],
  ['<td data-{{x}}="a">', 'a style', "an attribute's name"],
])('%s with %j is an error that says: %s', (source, x, cure) => {
  expect(() => fill(`\n${source}`, x)).toThrow(
    expect.objectContaining({ code: 'invalid-input', line: 2, message: expect.stringContaining(cure) }),
  );
  expect(() => fill(source, x)).toThrow(/^The field x/);
});
