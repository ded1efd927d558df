import { expect, test } from 'vitest';
import { supportsDeclaration, unsupportedHint } from '../../src/css/properties/declaration.js';
import { BLUE, percent, RED, styleOf, verdict } from './style-of.js';

test.each([
  ['margin: 1px 2px 3px', { marginTop: 1, marginRight: 2, marginBottom: 3, marginLeft: 2 }],
  ['inset: 0 auto', { top: 0, right: 'auto', bottom: 0 }],
  ['border: red 2.9px dashed', { borderLeftWidth: 2, borderTopStyle: 'dashed', borderBottomColor: RED }],
  ['border: 1px solid red; border-top: solid; color: blue', { borderTopWidth: 3, borderTopColor: BLUE }],
  ['border-width: 5px; border-left: .1px solid', { borderTopWidth: 0, borderLeftWidth: 1 }],
  [
    'border-radius: 1px 2px / 50%',
    { borderTopRightRadius: { x: 2, y: percent(50) }, borderBottomRightRadius: { x: 1 } },
  ],
  ['outline: auto thin', { outlineStyle: 'solid', outlineWidth: 1 }],
  ['background: red; background: 0 0', { backgroundColor: { alpha: 0 }, backgroundPositionX: [0] }],
  [
    'background: url(a) right 5px top / 50% no-repeat content-box, repeat-x blue',
    {
      backgroundImage: [{ url: 'a' }, 'none'],
      backgroundPositionX: [percent(100, -5), percent(0)],
      backgroundSize: [{ x: percent(50), y: 'auto' }, { x: 'auto' }],
      backgroundClip: ['content-box', 'border-box'],
      backgroundColor: BLUE,
    },
  ],
  [
    'background-position: left 10px, bottom, center right',
    {
      backgroundPositionX: [percent(0), percent(50), percent(100)],
      backgroundPositionY: [10, percent(100), percent(50)],
    },
  ],
  [
    'font: italic normal 600 12px/150% "A B", Times New  Roman, serif',
    {
      fontStyle: 'italic',
      fontWeight: 600,
      fontSize: 12,
      lineHeight: 18,
      fontFamily: ['a b', 'times new roman', 'serif'],
    },
  ],
  [
    'font-weight: bold; line-height: 2; font: small-caps 1em x',
    { fontWeight: 400, lineHeight: 'normal', fontFeatures: { smcp: 1 } },
  ],
  ['font: 0/0 a', { fontSize: 0, lineHeight: { factor: 0 } }],
  [
    'font-variant: tabular-nums no-contextual slashed-zero; font-feature-settings: "zero" off',
    { fontFeatures: { tnum: 1, calt: 0, zero: 0 } },
  ],
  ['list-style: none', { listStyleType: 'none', listStyleImage: 'none' }],
  [
    'list-style: none url(a) inside',
    { listStyleType: 'none', listStyleImage: { url: 'a' }, listStylePosition: 'inside' },
  ],
  ['list-style: "-" none', { listStyleType: { text: '-' } }],
  ['white-space: pre', { whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' }],
  ['white-space: pre; white-space: nowrap', { whiteSpaceCollapse: 'collapse', textWrapMode: 'nowrap' }],
  [
    'text-decoration: red wavy underline 2px',
    { textDecorations: [{ line: 'underline', style: 'wavy', color: RED, thickness: 2 }] },
  ],
  ['flex: 2', { flexGrow: 2, flexShrink: 1, flexBasis: percent(0) }],
  ['flex: none', { flexGrow: 0, flexShrink: 0, flexBasis: 'auto' }],
  ['flex: auto', { flexGrow: 1, flexShrink: 1, flexBasis: 'auto' }],
  ['flex: 1 0 0', { flexShrink: 0, flexBasis: 0 }],
  ['-webkit-flex-flow: wrap column', { flexDirection: 'column', flexWrap: 'wrap' }],
  ['grid-gap: 1px 2px', { rowGap: 1, columnGap: 2 }],
  [
    'place-content: last baseline; place-items: safe center',
    { justifyContent: { keyword: 'start' }, justifyItems: { keyword: 'center', safe: true } },
  ],
  ['columns: auto 10em', { columnCount: 'auto', columnWidth: 160 }],
  [
    'grid-area: a / 2 / span 3',
    {
      gridRowStart: { name: 'a' },
      gridColumnStart: { number: 2 },
      gridRowEnd: { span: true, number: 3 },
      gridColumnEnd: 'auto',
    },
  ],
  ['grid-column: main', { gridColumnEnd: { name: 'main' } }],
  [
    'grid-template: [t] "a a" 5px [m] [n] "b ..." / 1fr 2fr',
    {
      gridTemplateAreas: [
        ['a', 'a'],
        ['b', '.'],
      ],
      gridTemplateRows: { tracks: [{ min: 5 }, { min: 'auto' }], lineNames: [['t'], ['m', 'n'], []] },
    },
  ],
  ['grid: auto-flow dense 5px / 1fr', { gridAutoFlow: { axis: 'row', dense: true }, gridAutoRows: [{ min: 5 }] }],
  ['grid: none / auto-flow', { gridAutoFlow: { axis: 'column' } }],
  ['page-break-after: always; -webkit-column-break-inside: avoid', { breakAfter: 'page', breakInside: 'avoid' }],
  ['word-wrap: break-word', { overflowWrap: 'break-word' }],
  ['display: inline flow-root', { display: 'inline-block' }],
  ['display: block; direction: rtl; all: initial', { display: 'inline', direction: 'rtl' }],
  ['margin-inline: 1px 2px; margin-left: 3px; direction: rtl', { marginRight: 1, marginLeft: 3 }],
  ['margin-left: 3px; margin-inline-start: 1px; border-block-end: solid', { marginLeft: 1, borderBottomWidth: 3 }],
  [
    'max-inline-size: 5px; border-start-end-radius: 1px; float: inline-end',
    { maxWidth: 5, borderTopRightRadius: { x: 1 }, float: 'right' },
  ],
])('%s', (css, expected) => expect(styleOf(css)).toMatchObject(expected));

test.each([
  ['margin: 1px 2px 3px 4px 5px', 'invalid'],
  ['margin: 1px inherit', 'invalid'],
  ['border: solid solid', 'invalid'],
  ['background: red, blue', 'invalid'],
  ['font: bold serif', 'invalid'],
  ['list-style: none disc none', 'invalid'],
  ['colr: red', 'invalid'],
  ['width:', 'invalid'],
  ['all: none', 'invalid'],
  ['filter: url(a.svg#b)', 'unsupported'],
  ['mix-blend-mode: plus-lighter', 'unsupported'],
  ['-webkit-box-reflect: below', 'unsupported'],
  ['background: cross-fade(url(a.png), url(b.png))', 'unsupported'],
  ['clip-path: circle(5px) content-box', 'valid'],
  ['transform: perspective(5px) rotateX(5deg)', 'valid'],
  ['shape-outside: none', 'ignored'],
  ['filter: gray', 'ignored'],
  ['cursor: pointer', 'ignored'],
  ['transition-delay: 1s', 'ignored'],
  ['mso-line-height-rule: exactly', 'ignored'],
  ['-moz-box-sizing: border-box', 'ignored'],
  ['display: -ms-flexbox', 'ignored'],
  ['*zoom: 1', 'ignored'],
])('%s is %s', (css, expected) => expect(verdict(css)).toBe(expected));

test('@supports hears only of what is drawn', () => {
  expect([supportsDeclaration('display', 'grid'), supportsDeclaration('color', 'var(--x)')]).toEqual([true, true]);
  const refused = [
    ['shape-outside', 'circle()'],
    ['-moz-orient', 'inline'],
    ['width', '5'],
    ['display', '-ms-grid'],
  ];
  expect(refused.filter(([name, value]) => supportsDeclaration(name, value))).toEqual([]);
});

test('an unsupported property may come with advice', () => {
  expect(unsupportedHint('background-image')).toContain('SVG');
  expect(unsupportedHint('constructor')).toBeUndefined();
});
