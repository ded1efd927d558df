import fc from 'fast-check';
import { type DefaultTreeAdapterTypes, parse } from 'parse5';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/core/limits.js';
import { baseUrlOf, linkTarget } from '../../src/html/links.js';
import { documentMetadata } from '../../src/html/metadata.js';
import { parsed } from './parsed.js';

test('tag soup gives the tree that parse5 builds by itself', () => {
  const markup = (node: DefaultTreeAdapterTypes.ChildNode): string => {
    if ('tagName' in node) return `<${node.tagName}>${node.childNodes.map(markup).join('')}</${node.tagName}>`;
    return 'value' in node ? node.value : '';
  };
  const tags = ['b', 'i', 'a', 'p', 'div', 'table', 'tr', 'td', 'li', 'svg', 'select', 'template', 'nobr'];
  const piece = fc.constantFrom('x', ' ', '<!--c-->', ...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`]));
  const property = fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (pieces) => {
    const html = `<body>${pieces.join('')}`;
    const expected = parse(html).childNodes.map(markup).join('');
    expect(`<html><head></head><body>${parsed(html).body}</body></html>`).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('an element knows its line and column', () => {
  expect(parsed('<p>one\n  <b>two</b>').find('b')[0].locate()).toEqual({ line: 2, column: 3 });
});

test('a doctype decides the mode', () => {
  expect(parsed('<p>').document.mode).toBe('quirks');
  expect(parsed('\uFEFF<!doctype html><p>').document.mode).toBe('no-quirks');
});

test('limits on depth and size are named', () => {
  expect(() => parsed('<div>'.repeat(100_000))).toThrow(/nestingDepth/);
  expect(() => parsed('<p>Tea', { limits: { ...DEFAULT_LIMITS, inputBytes: 5 } })).toThrow(/inputBytes/);
});

test("Prawn's link holds its text, and a sheet's link does not", () => {
  expect(parsed('<link href="https://a.example">pay</link> now').body).toBe('<prawn-link>pay</prawn-link> now');
  expect(parsed('<link rel=stylesheet href=a.css></link><link href=b.css>text').body).toBe('text');
});

test('tags close themselves in XHTML, and in HTML only those that would swallow the page', () => {
  expect(parsed('<html xmlns="http://www.w3.org/1999/xhtml"><title/><div/><b/>x<br/>').body).toBe(
    '<div></div><b></b>x<br></br>',
  );
  expect(parsed('<title/><div/>x').body).toBe('<div>x</div>');
});

test('scripts get one warning, and data blocks none', () => {
  const { warnings } = parsed('<script type="application/ld+json">{}</script>\n<script>a</script><script>b</script>');
  expect(warnings).toMatchObject([{ code: 'script-ignored', line: 2 }]);
});

test('an empty input gets a warning', () => {
  expect(parsed(' \n').warnings).toMatchObject([{ code: 'empty-input' }]);
});

test('the title, meta elements and lang are metadata', () => {
  const { document } = parsed('<html lang=de><title> Rechnung\n7 </title><meta name=Author content=Ada>');
  expect(documentMetadata(document)).toStrictEqual({ lang: 'de', title: 'Rechnung 7', author: 'Ada' });
});

test('links lead to the web, to mail, to a phone or into the document, and nowhere else', () => {
  const codes: string[] = [];
  const base = baseUrlOf(parsed('<base href="https://shop.example/a/">').document);
  const target = (href: string, baseUrl?: string) => linkTarget(href, baseUrl, (code) => codes.push(code));
  expect(target('b c', base)).toEqual({ url: 'https://shop.example/a/b%20c' });
  expect(target('#caf%C3%A9', base)).toEqual({ anchor: 'café' });
  expect(target(' TEL:+4412 ')).toEqual({ url: 'tel:+4412' });
  expect(target('terms.html')).toBeUndefined();
  expect(codes).toEqual([]);
  expect([target('Java\nScript:alert(1)'), target('file:///terms.pdf')]).toEqual([undefined, undefined]);
  expect(codes).toEqual(['link-dropped', 'link-dropped']);
});

test('unclosed tags that each paragraph reopens count against the size limit', () => {
  const unclosed = Array.from({ length: 200 }, (_, i) => `<b id=${i}>`).join('');
  const limits = { ...DEFAULT_LIMITS, inputBytes: 100_000 };
  expect(() => parsed(`<p>${unclosed}${'<p>x'.repeat(1000)}`, { limits })).toThrow(/unclosed tags.*inputBytes/);
});
