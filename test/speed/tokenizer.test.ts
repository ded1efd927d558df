import fc from 'fast-check';
import { Tokenizer } from 'parse5';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/core/limits.js';
import { Lines } from '../../src/core/lines.js';
import { atOnce } from '../../src/core/steps.js';
import { DocumentParser } from '../../src/html/document-parser.js';
import type { Node } from '../../src/html/element.js';

const PARTS =
  `<p>|</p>|<b class="x">|</b>|<a viewbox="1 2" title="a>b">|<a viewbox=1>|<i title="a &amp; b\r\nc">|<br/>|<table>|<tr>
|<td>|</td>|</table>|<colgroup>|<pre>|<style>|</style>|<textarea>|</textarea>|<svg viewbox=1>|</svg>|<foreignObject>|<math>|<mi>
|<body id=a>|<body lang=b>|<select>|<template>|</body>|<link href=x>|</link>|<script/>|<!--|-->|<|>|"|</>|<p |&amp;|&|\0|\r|\n| 
|two words |\t|\f|<mglyph definitionurl=a>|<td class="a" >|😀|\ud83d`.split(/\n?\|/);

/** Before they are numbered, elements hold the offsets of their start tags. */
function written(node: Node): unknown {
  if (typeof node === 'string') return node;
  return [node.namespace, node.tag, node.index, node.attributes, node.children.map(written)];
}

function tree(source: string, usesParse5: boolean): string {
  const parser = new DocumentParser(source, DEFAULT_LIMITS);
  if (usesParse5) parser.tokenizer = new Tokenizer({ sourceCodeLocationInfo: true }, parser);
  return JSON.stringify(written(atOnce(parser.run())));
}

const soup = (maxLength: number) =>
  fc.array(fc.constantFrom(...PARTS), { maxLength, size: 'max' }).map((parts) => parts.join(''));

test("the quick tokenizer gives the tree that parse5's gives", () => {
  fc.assert(
    fc.property(soup(40), (source) => tree(source + source, false) === tree(source + source, true)),
    { seed: 8, numRuns: 1500 },
  );
});

test('it does so past the length at which parse5 drops what it has read', () => {
  const source = '<tr><td class="a">one\r\ntwo &lt; 😀<td>three</tr>'.repeat(4000);
  expect(tree(`<table>${source}`, false)).toBe(tree(`<table>${source}`, true));
});

test('lines end as HTML ends them', () => {
  const lines = new Lines('a\nb\r\nc\rde');
  expect([0, 1, 2, 5, 7, 8].map((offset) => Object.values(lines.placeOf(offset)).join(':'))).toEqual([
    '1:1',
    '1:2',
    '2:1',
    '3:1',
    '4:1',
    '4:2',
  ]);
});
