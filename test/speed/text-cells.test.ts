import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convert } from '../support/read.js';

const TEXTS = ['Tea', ' two  words\n', '2026-03-04', '€1,234.50', 'שלום', 'a\u200bb', 'word '.repeat(30), ' ', 'ü'];
const STYLES = [
  'text-align: right',
  'text-align: center',
  'padding: 3px 2%',
  'padding: 0',
  'width: 30px',
  'max-width: 20px; overflow: hidden',
  'height: 50px',
  'vertical-align: bottom',
  'border: 3px solid red',
  'border-bottom: 1px solid',
  'border-left: hidden',
  'background: #eee',
  'font: italic 20px serif',
  'font-family: wingdings',
  'white-space: nowrap',
  'position: relative; left: 4px',
  'transform: translateX(9px)',
  'columns: 2',
  'contain: size',
  'visibility: hidden',
  'outline: 1px solid',
  'opacity: .5',
  'break-before: page',
];

/** Four styles, and rows that often repeat the classes of the one above. */
const tables = fc.record({
  styles: fc.array(fc.subarray(STYLES, { maxLength: 3 }), { minLength: 4, maxLength: 4 }),
  collapses: fc.boolean(),
  runs: fc.array(
    fc.record({
      classes: fc.array(fc.nat(3), { minLength: 3, maxLength: 3 }),
      texts: fc.array(fc.constantFrom(...TEXTS), { minLength: 3, maxLength: 18, size: 'max' }),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

test('a cell of one text gives the bytes that any other cell would', async () => {
  for (const { styles, collapses, runs } of fc.sample(tables, { seed: 3, numRuns: 60 })) {
    const sheet = styles.map((each, index) => `.c${index} { ${each.join(';')} }`).join('');
    const rows = runs.flatMap(({ classes, texts }) =>
      texts.map((text, index) => `${index % 3 ? '' : '<tr>'}<td SPAN class=c${classes[index % 3]}>${text}</td>`),
    );
    const html = `<!doctype html><style>${sheet}</style>
      <table style="border-collapse: ${collapses ? 'collapse' : 'separate'}">${rows.join('')}</table>`;
    const options = { pageSize: ['400px', '250px'], metadata: { creationDate: '2026-01-01' } } as const;
    const short = await convert(html.replaceAll('SPAN', ''), options);
    // A cell that has the attribute is built in full.
    const full = await convert(html.replaceAll('SPAN', 'colspan=1'), options);
    expect(short.pdf.equals(full.pdf), html).toBe(true);
    expect(short.warnings.map(({ code }) => code)).toEqual(full.warnings.map(({ code }) => code));
  }
});

test('rows that are alike get the collapsed borders that each would get alone', async () => {
  const row = (span = '') => `<tr><td ${span}>a<td class=thick>b`;
  const rows = [row().repeat(6), row('rowspan=3'), '<tr><td>c'.repeat(7), row().repeat(5), '<tr class=thick><td>d'];
  const sheet = (stripe: string) => `<!doctype html><style>table { border-collapse: collapse; border: 5px double }
    td { border: 1px solid; border-top: 3px dotted } .thick { border-bottom: 4px solid blue } ${stripe}</style><table>`;
  const options = { pageSize: ['400px', '350px'], metadata: { creationDate: '2026-01-01' } } as const;
  const alike = await convert(sheet('') + rows.join(''), options);
  // A row's thin border loses to those of the cells, but makes it differ from its neighbours.
  const apart = await convert(sheet('tr:nth-child(even) { border-left: 1px inset }') + rows.join(''), options);
  expect(alike.pdf.equals(apart.pdf)).toBe(true);
});
