import { expect, test } from 'vitest';
import { textContent } from '../../src/html/element.js';
import { parsed } from './parsed.js';

const xhtml = (body: string, head = '') =>
  parsed(
    `<!-- ${'Licence. '.repeat(200)}--><html xmlns="http://www.w3.org/1999/xhtml"><head>${head}</head><body>${body}`,
  );

test.each([
  ['<p><![CDATA[Smith & Sons]]></p>', '<p>Smith & Sons</p>'],
  ['<p>a<![CDATA[ <b>&amp;]] ]]]>c<![CDATA[]]><i>d</i></p>', '<p>a <b>&amp;]] ]c<i>d</i></p>'],
  ['<textarea><![CDATA[a<b]]> <i></textarea>c', '<textarea>a<b <i></textarea>c'],
  ['<svg><text><![CDATA[a<b]]></text></svg>', '<svg><text>a<b</text></svg>'],
  ['<![CDATA[ never closed><p>Tea</p>', '<p>Tea</p>'],
  ['a<br></br>b<br class="x"></br>c</br>', 'a<br></br>b<br></br>c<br></br>'],
  ['<a id="x"/><b/>a<div/><textarea/><select/>b', '<a></a><b></b>a<div></div><textarea></textarea><select></select>b'],
  ['<table><tr><td/><td><![CDATA[1]]></td></tr></table>', '<table><tbody><tr><td></td><td>1</td></tr></tbody></table>'],
])('XHTML reads %s as XML does', (source, tree) => {
  expect(xhtml(source).body).toBe(tree);
});

test('CDATA and entities are read in the title and in sheets', () => {
  const { find } = xhtml('', '<title><![CDATA[A & B]]> &amp; C</title><style>a &gt; b<![CDATA["&gt;"]]>&#x41;</style>');
  expect(textContent(find('title')[0])).toBe('A & B & C');
  expect(textContent(find('style')[0]).replace(/ +/g, ' ')).toBe('a > b "&gt;" A');
});

test('an element after CDATA keeps its line, and HTML has no CDATA', () => {
  expect(xhtml('<![CDATA[>\n<i>\n]]><p>').find('p')[0].locate()).toEqual({ line: 3, column: 4 });
  expect(parsed('<p><![CDATA[Tea]]></p>').body).toBe('<p></p>');
});
