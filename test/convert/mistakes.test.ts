import { expect, test } from 'vitest';
import type { ConvertOptions } from '../../src/index.js';
import { convert } from '../support/read.js';

test.each<[string, ConvertOptions, string]>([
  ['invoice.html', {}, 'The input is the file name invoice.html'],
  ['./my bills/March 1.HTM\n', {}, 'file name ./my bills/March 1.HTM'],
  ['C:\\bills\\a.hbs', { data: {} }, 'file name C:\\bills\\a.hbs'],
  ['https://shop.test/bills/1?key=2', {}, 'The input is a URL'],
  ['Tea', { css: ['p { color: red }', 'invoice.css'] }, 'css is the file name invoice.css'],
  ['Tea', { css: 'https://shop.test/css?family=A' }, 'css is a URL'],
  ['Tea', { header: 'parts/header.html' }, 'The header is the file name'],
  ['Tea', { footer: 'footer.html' }, 'The footer is the file name'],
  ['<p>Dear {{ customer.name }}, {{total}}', {}, 'no data, so {{ customer.name }} was printed'],
  ['<table>{{#each lines}}<tr><td>a</tr>{{/each}}</table>', {}, '{{#each lines}}'],
  ['<code>{{a}}</code> {{money total "EUR"}}', {}, '{{money total "EUR"}}'],
  ['Tea', { footer: 'No. {{number}}' }, '{{number}}'],
])('%j with %j is a mistake', async (html, options, message) => {
  const { warnings } = await convert(html, options);
  expect(warnings).toMatchObject([{ code: 'mistaken-input', message: expect.stringContaining(message) }]);
});

test.each<[string, ConvertOptions?]>([
  ['See invoice.html'],
  ['<p>invoice.html</p>'],
  ['Pay at https://shop.test/pay'],
  ['Tea', { footer: 'https://shop.test/terms.html', header: 'shop.test/terms.html' }],
  ['Tea', { css: '/* from invoice.css */' }],
  ['<code>{{name}}</code><pre><b>{{#if a}}</b></pre><textarea>{{a}}</textarea><p hidden>{{a}}'],
  ['<p>&#123;&#123;name}}'],
  ['<p>{{1, 2}, {3}} {{}} x^{{n}} \\frac{{a}}{b} {{"a": 1}} {{Sig_es_:signer1:signature}}'],
  ['<p>{{note}} \\{{shown}}', { data: { note: '{{name}}' } }],
])('%j with %j is none', async (html, options) => {
  expect((await convert(html, options)).warnings).toEqual([]);
});
