// Documents that pair two of their own lists, and so could take time in the square of their length.
// In the HTML and CSS of a case, `$` stands for the number of each copy.
const copies = (count, text) =>
  Array.from({ length: count }, (_, index) => text.replaceAll('$', String(index + 1))).join('');

const LINE = '<p>Some words of a line</p>';
const PAGE = '<p style="break-after: page">Page $</p>';
const WORDS = 'some words of a line '.repeat(4);
const invoice = (more) =>
  `<section class="i$" style="break-after: page">${more}<h1>Invoice $</h1><table><tr><td>Tea<td>$</table></section>`;

/** `each` and `rule` are repeated N times. `css` and `before` come once. */
const CASES = {
  'Rules `.r .cN span`, each for one element': {
    n: 1000,
    rule: '.r .c$ span { order: $ }',
    before: '<div class=r>',
    each: '<p class=c$><span>a</span>',
  },
  'Rules `tr:nth-child(N) td`': {
    n: 1000,
    rule: 'tr:nth-child($) td { order: $ }',
    before: '<table>',
    each: '<tr><td>a',
  },
  'Rules `[data-id="N"]`': { n: 1000, rule: '[data-id="$"] { order: $ }', each: '<p data-id=$>a' },
  'Rules that all match every element': { n: 1000, rule: 'p { order: $ }', each: '<p style="z-index: $">a' },
  'Invoices, each with the same sheet': { n: 125, each: invoice('<style>td { padding: 2px }</style>') },
  'Invoices, each with its own sheet': {
    n: 125,
    each: invoice('<style>td { padding: 2px } .i$ h1 { order: $ } @page { @top-left { content: "$" } }</style>'),
  },
  'Invoices, each with a fixed footer': { n: 125, each: invoice('<p style="position: fixed; bottom: 0">Footer $</p>') },
  'Invoices, each with a named page': {
    n: 125,
    rule: '@page p$ { margin-top: 2cm } .i$ { page: p$ }',
    each: invoice(''),
  },
  'Rules `@page :nth(N)`': { n: 250, rule: '@page :nth($) { margin-top: 2cm }', each: PAGE },
  'Lines with a shadow': { n: 1000, css: 'p { text-shadow: 1px 1px 2px gray }', each: LINE },
  '`counter(page)` in one paragraph': { n: 1000, css: 'i::after { content: counter(page) }', each: `${WORDS}<i></i> ` },
  'Floats in a row': { n: 1000, css: 'p { float: left; width: 45% }', each: LINE },
  'Floats that lag behind their text': {
    n: 250,
    css: 'i { float: right; width: 60%; height: 200px }',
    each: '<p><i>$</i>Text',
  },
  Footnotes: { n: 250, css: 'i { float: footnote }', each: '<p>Text<i>Note</i>' },
  'Page floats': { n: 1000, css: 'p { float: top }', each: LINE },
  'Links with `target-counter()`': {
    n: 125,
    css: 'a::after { content: target-counter(attr(href), page) }',
    each: '<h2 id=h$><a href=#h$>Page </a></h2>',
  },
  'Positioned boxes': { n: 1000, each: '<p style="position: absolute; top: calc($ * 20px)">a' },
  'Paragraphs in columns': { n: 1000, before: '<div style="columns: 3">', each: LINE },
  'Flex items': { n: 1000, before: '<div style="display: flex; flex-wrap: wrap">', each: LINE },
  'Grid items': { n: 1000, before: '<div style="display: grid; grid: auto-flow dense / 1fr 1fr">', each: LINE },
  'Rows beside one spanning cell': { n: 1000, before: '<table><tr><td rowspan=0>a', each: '<tr><td>$' },
  'Headings with bookmarks, tagged': { n: 250, each: '<h2>Part $</h2>', options: { tagged: true, outline: true } },
  'Form fields': { n: 125, each: '<p><input name=f$ value=$>', options: { forms: true } },
};

export const GROWTH_CASES = Object.keys(CASES);

/** The case at `factor` times its N. */
export function growthCase(name, factor) {
  const { n, rule = '', css = '', before = '', each, options } = CASES[name];
  const count = Math.ceil(n * factor);
  return {
    count,
    options,
    html: `<!doctype html><style>${css}${copies(count, rule)}</style>${before}${copies(count, each)}`,
  };
}

const TINY_PAGES = '<style>@page { size: 60px 30px; margin: 0 }</style>';
const WIDE_ROW = '<td colspan=1000>'.repeat(8);

/** Each is past the limit that it names: a start, and a part that is repeated up to 6 MB. */
export const REFUSALS = {
  'Line breaks': ['pages', '', '<br>'],
  'Preformatted lines': ['pages', '<pre>', 'a\n'],
  'Page breaks': ['pages', '', '<p style="break-after: page">a</p>'],
  'Words on tiny pages': ['pages', TINY_PAGES, 'word '],
  'Paragraphs on tiny pages': ['pages', TINY_PAGES, '<p>word</p>'],
  'Tables with wide spans': ['emptySlots', '', `<table>${WIDE_ROW}</table>`],
  'Rows below one wide row': ['emptySlots', `<table><tr>${WIDE_ROW}`, '<tr><td>word</td></tr>'],
  'Grids with one far item': [
    'emptySlots',
    '',
    '<div style="display: grid"><i style="grid-area: 1000/1000"></i></div>',
  ],
};
