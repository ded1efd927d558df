import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/core/limits.js';
import { DocumentParser } from '../../src/html/document-parser.js';
import type { Node } from '../../src/html/element.js';
import { createTreeAdapter } from '../../src/html/tree-adapter.js';

const PARTS =
  `<p>|</p>|<b class="x">|</b>|<a viewbox="1 2" title="a>b">|<a viewbox=1>|<i title="a &amp; b\r\nc">|<br/>|<table>|<tr>
|<td>|</td>|</table>|<colgroup>|<pre>|<style>|</style>|<textarea>|</textarea>|<svg viewbox=1>|</svg>|<foreignObject>|<math>|<mi>
|<body id=a>|<body lang=b>|<select>|<template>|</body>|<link href=x>|</link>|<script/>|<!--|-->|<|>|"|</>|<p |&amp;|&|\0|\r|\n| 
|two words |😀|\ud83d`.split(/\n?\|/);

function written(node: Node): unknown {
  return typeof node === 'string' ? node : [node.namespace, node.tag, node.attributes, node.children.map(written)];
}

/** A parser that tracks places uses parse5's own tokenizer. */
function tree(source: string, sourceCodeLocationInfo: boolean): string {
  const options = { treeAdapter: createTreeAdapter(() => undefined), sourceCodeLocationInfo };
  return JSON.stringify(written(new DocumentParser(source, DEFAULT_LIMITS, options).run()));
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
