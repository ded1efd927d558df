// Random documents, whose declarations are drawn from what the table of properties accepts.
import fc from 'fast-check';
import { parseDeclaration } from '../../src/css/properties/declaration.js';
import { LONGHANDS } from '../../src/css/properties/longhands.js';
import { SHORTHANDS } from '../../src/css/properties/shorthands.js';

const words = (text: string) => text.trim().split(/\s+/);
const phrases = (text: string) => text.trim().split(/\s*\|\s*/);

const VALUES = [
  ...words(`0 1 2 3 -1 0.5 700 1e9 0px 1px 7px 40px 150px 900px -9px -400px 1e-7px 1e30px -1e30px 2em 3ch 0% 50% 100% 300%
    -50% 1e9% 30deg 1fr calc(0px/0) calc(infinity*1px) calc(NaN) calc(100%/3) auto none normal min-content max-content
    fit-content stretch left right top bottom center start end both baseline middle sub super justify space-between
    space-around row-reverse column wrap wrap-reverse dense hidden clip visible collapse separate fixed border-box
    content-box text nowrap pre pre-wrap pre-line break-spaces break-all break-word anywhere keep-all rtl ltr embed isolate
    bidi-override plaintext page avoid avoid-column recto all balance clone inside outside disc upper-roman lower-alpha
    hebrew solid dashed dotted double groove wavy underline line-through uppercase capitalize small-caps italic bold
    ellipsis round space repeat-x cover contain red transparent #0008 monospace tabular-nums subgrid a inherit "x" ""
    open-quote counter(page) counter(pages) counters(a,".") attr(id) string(a) element(a) leader(".") running(a)
    target-counter(attr(href),page) rotate(30deg) scale(0) scale(1e30) translate(50%,-1e30px) skew(90deg) repeat(3,1fr)
    repeat(auto-fit,minmax(40px,1fr)) minmax(0,auto) linear-gradient(red,blue) repeating-linear-gradient(red,blue)
    radial-gradient(0px,red,#0000) inset(10%) circle(40%) 16/9 0/1 1/-1`),
  ...phrases(`span 2 | span 1e9 | 1px solid | 9px dotted red | 1e30px dashed | 1e-7px 1e-7px | 3px 3px 4px red | a 5 | 0 0
    | inset 0 0 1e30px red | 1e30px 1e30px | 50px auto 1fr | "a a" "b c" | a content() | 1 1 0 | 2 40px | 80mm auto`),
];

/** The properties that choose how a box is laid out, which would otherwise come up too seldom. */
const LAYOUTS = [
  ...words(`block inline inline-block flex inline-flex grid inline-grid table inline-table table-row table-cell table-caption
    table-header-group table-footer-group table-column list-item flow-root contents none`).map((to) => `display:${to}`),
  ...words(`float:left float:right float:footnote float:top float:bottom position:absolute position:relative position:fixed
    position:running(a) columns:2 column-span:all break-before:page break-inside:avoid break-after:avoid height:250px
    height:100% width:60px direction:rtl flex-direction:column flex-wrap:wrap overflow:hidden border-collapse:collapse
    border:solid background:red page:a content:"x" clear:both padding:9px`),
];

const accepted = [...LONGHANDS.keys(), ...SHORTHANDS.keys()]
  .map((name) => VALUES.map((value) => [name, value]))
  .map((pairs) => pairs.filter(([name, value]) => typeof parseDeclaration(name, value, undefined) !== 'string'))
  .filter((pairs) => pairs.length > 0)
  .map((pairs) => fc.constantFrom(...pairs.map((pair) => pair.join(':'))));

const declarations = fc
  .array(fc.oneof(fc.constantFrom(...LAYOUTS), fc.oneof(...accepted)), { maxLength: 6 })
  .map((list) => list.join(';'));

const GIF = 'data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=';

const leaf = fc.constantFrom(
  ...phrases(`Tea | one two&shy;three four-five | €1,234.50 | שלום 12 abc | مرحبا بكم | 日本語 | ภาษาไทย | नमस्ते | 👩‍👩‍👧 | e&#x301;
    | &#x202e;a&#x2067; | &#9;a&#10; | &#0;&#xd800; | <br> | <wbr> | <hr> | <input value=a> | <input type=checkbox checked>
    | <img alt=a> | <img src="${GIF}" width=90> | <col span=2> | <progress></progress>
    | <svg viewBox="0 0 4 0"><circle r=3 /><text>a</text></svg>`),
  ' ',
  'long words wrap '.repeat(40),
  'line<br>'.repeat(25),
);

const tag = fc.constantFrom(
  ...words(`div div div p span span b a h1 ul ol li pre q bdi bdo sup table table tr td td th thead tfoot caption fieldset
    legend details summary button select option textarea ruby rt center font`),
);

const attribute = fc.constantFrom(
  ...['', '', '', 'class=a', 'class=b'],
  ...words(`id=a href=#a dir=rtl dir=auto colspan=3 rowspan=0 rowspan=2 border=1 width=50% height=400 align=right start=-3
    reversed lang=en open`),
);

const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 4, depthIdentifier: 'tree' }, leaf, { arbitrary: tie('element'), weight: 2 }), {
      minLength: 1,
      maxLength: 3,
    })
    .map((parts) => parts.join('')),
  element: fc
    .tuple(tag, attribute, declarations, tie('content'))
    .map(([name, extra, style, inner]) => `<${name} ${extra} style='${style}'>${inner}</${name}>`),
}));

const selector = fc.constantFrom(
  ...words(`* html body div td .a .b .a::before .b::after p::first-line div::first-letter li::marker ::footnote-call
    :nth-child(2n) @page @page:first @page{@top-center @page{@left-middle @page{@footnote`),
);

const rule = fc
  .tuple(selector, declarations)
  .map(([prelude, style]) => `${prelude}{content:'x';${style}}${prelude.includes('{') ? '}' : ''}`);

export const arbitraryDocument = fc
  .tuple(fc.constantFrom('<!doctype html>', ''), fc.array(rule, { maxLength: 3 }), content)
  .map(([doctype, rules, body]) => `${doctype}<style>@page{size:400px 300px}${rules.join('')}</style>${body}`);

/** A document with stretches cut out, doubled or overwritten. */
export function mutationOf(source: string): fc.Arbitrary<string> {
  const insertion = fc.oneof(
    fc.constantFrom(...VALUES, ...'<>{}";'),
    fc.constantFrom(...LAYOUTS).map((style) => `;${style};`),
    leaf,
  );
  const edit = fc.tuple(fc.noBias(fc.nat(source.length)), fc.integer({ min: -60, max: 60 }), insertion);
  return fc
    .array(edit, { minLength: 1, maxLength: 12 })
    .map((edits) =>
      edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(Math.max(0, at + cut)), source),
    );
}
