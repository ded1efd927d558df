// Random nests on small pages. Each `@` becomes a word of its own; a table's head, which repeats, says `H`.
import fc from 'fast-check';

const pixels = (max) => fc.nat(max).map((n) => `${n}px`);
const decoration = fc
  .record(
    {
      margin: pixels(12),
      padding: pixels(6),
      border: fc.constantFrom('1px solid', '3px solid'),
      'min-height': pixels(260),
      'padding-bottom': pixels(90),
      position: fc.constant('relative'),
      page: fc.constant('other'),
      'break-before': fc.constant('avoid'),
      'break-inside': fc.constant('avoid'),
      'break-after': fc.constantFrom('avoid', 'avoid', 'page'),
      'box-decoration-break': fc.constant('clone'),
      'text-align': fc.constantFrom('center', 'justify', 'right'),
    },
    { requiredKeys: [] },
  )
  .chain((all) => fc.subarray(Object.entries(all), { maxLength: Math.min(3, Object.keys(all).length) }))
  .map((entries) => entries.map((entry) => entry.join(':')).join(';'));

const text = fc.integer({ min: 1, max: 30 }).map((count) => '@ '.repeat(count));
const wrap = (tag, style, inner) => `<${tag} style="${style}">${inner}</${tag}>`;

function nest(depth) {
  if (depth === 0) return text;
  const child = fc.tuple(decoration, fc.oneof(text, { arbitrary: nest(depth - 1), weight: 2 }));
  const children = fc.array(child, { minLength: 1, maxLength: 3 });
  const container = (tag, style, childTag = 'div', childStyle = () => '') =>
    children.map((list) =>
      wrap(tag, style, list.map(([own, inner], i) => wrap(childTag, `${own};${childStyle(i)}`, inner)).join('')),
    );
  const table = fc
    .tuple(
      fc.boolean(),
      fc.boolean(),
      fc.array(fc.array(child, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 3 }),
    )
    .map(([head, collapse, rows]) => {
      const body = rows.map((cells) => `<tr>${cells.map(([own, inner]) => wrap('td', own, inner)).join('')}`).join('');
      return wrap('table', collapse ? 'border-collapse: collapse' : '', (head ? '<thead><tr><th>H<tbody>' : '') + body);
    });
  return fc.oneof(
    container('div', ''),
    container('ul', 'margin: 4px 0; padding-left: 12px', 'li'),
    container('div', 'display: flow-root', 'div', (i) =>
      i === 1 ? '' : `float: ${i ? 'right' : 'left'}; max-width: 45%; min-width: min-content`,
    ),
    container('div', '', 'div', (i) =>
      i === 0 ? 'float: left; max-width: 45%; min-width: min-content' : i === 2 ? 'clear: both' : '',
    ),
    container('div', '', 'div', () => 'display: inline-block; max-width: 45%; min-width: min-content'),
    container('div', 'display: flex; gap: 4px', 'div', () => 'flex: 1'),
    container('div', 'display: flex; flex-wrap: wrap; align-items: center'),
    container('div', 'display: flex; flex-direction: column; gap: 4px'),
    container('div', 'display: grid; grid-template-columns: 1fr 1fr; gap: 4px', 'div', (i) =>
      i === 0 ? 'grid-row: span 2' : '',
    ),
    container('div', 'display: flow-root', 'div', (i) =>
      i === 1 ? '' : 'float: left; max-width: 45%; min-width: min-content; break-inside: avoid',
    ),
    container('div', 'columns: 2; column-gap: 6px; min-width: min-content'),
    table,
  );
}

const SHEET = '@page { size: 700px 200px; margin: 10px } body { margin: 0; font: 8px/12px Arial }';

export const arbitraryNest = nest(3);

/** The document, whose words are `w0` up to but not including `w${count}`. */
export function nestDocument(template: string) {
  let count = 0;
  const body = template.replace(/@/g, () => `w${count++}`);
  return { html: `<!doctype html><style>${SHEET}</style>${body}`, count };
}
