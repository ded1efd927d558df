import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { unzip } from '../../src/ways-in/cli/records/zip.js';
import { batchOf, error, singleOf } from './read-data.js';

/** A cell is a value, or a value and its number format. ExcelJS shares no code with the reader. */
async function workbook(sheets: Record<string, unknown[][]>, change = (_: ExcelJS.Workbook) => {}) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) {
    const sheet = book.addWorksheet(name);
    for (const [row, cells] of rows.entries())
      for (const [column, cell] of cells.entries()) {
        const [value, numFmt] = Array.isArray(cell) ? cell : [cell];
        Object.assign(sheet.getCell(row + 1, column + 1), { value }, numFmt && { numFmt });
      }
  }
  change(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

const column = (...cells: unknown[]) => ({ Orders: [['id', 'x'], ...cells.map((cell, at) => [at + 1, cell])] });
const pagesOf = (template: string, bytes: Buffer, sheet?: string) => batchOf(template, bytes, 'a.xlsx', sheet);

test('a number prints as the sheet shows it, and helpers get its value, in any locale', async () => {
  const cells = [1.234, 0.1 + 0.2, [1234.567, '#,##0.00'], [150, '00000'], [0.075, '0.0%'], [-12, '0.00;(0.00)']];
  expect(await pagesOf('{{x}} {{number x locale="de"}}', await workbook(column(...cells)))).toEqual([
    '1.234 1,234',
    '0.3 0,3',
    '1,234.57 1.234,567',
    '00150 150',
    '7.5% 7,5 %',
    '(12.00) -12',
  ]);
});

test.each([false, true])('dates are days and times, with date1904 %s', async (date1904) => {
  const [day, moment] = [new Date('2026-01-31Z'), new Date('2026-02-01T14:30:00Z')];
  const bytes = await workbook(column(day, [day, 'dd.mm.yy'], [moment, 'm/d/yy h:mm']), (book) => {
    book.properties.date1904 = date1904;
  });
  expect(await pagesOf('{{x}}|{{date x}}', bytes)).toEqual([
    '2026-01-31|Jan 31, 2026',
    '2026-01-31|Jan 31, 2026',
    '2026-02-01 14:30:00|Feb 1, 2026',
  ]);
});

test('times, text, truth values and the results of formulas', async () => {
  const rich = { richText: [{ text: 'Zo' }, { text: 'ë & co', font: { bold: true } }] };
  const cells = [
    [0.5, 'hh:mm'],
    [1.5, '[h]:mm'],
    rich,
    true,
    false,
    [0, '0.00;-0.00;"-"'],
    { formula: 'A2*6', result: 6 },
  ];
  expect(await pagesOf('{{#if x}}+{{/if}}{{{x}}}', await workbook(column(...cells)))).toEqual([
    '+12:00',
    '+36:00',
    '+Zoë & co',
    '+TRUE',
    'FALSE',
    '-',
    '+6',
  ]);
});

test('a cell with no value is an error that names it, if its column is used', async () => {
  const bytes = await workbook(
    column({ formula: '1/0', result: { error: '#DIV/0!' } }, { formula: 'A2' }, [-5, 'yyyy'], 4),
  );
  expect(await pagesOf('{{x}}', bytes)).toEqual([
    error(2, 'B2, in the column x, holds the error #DIV/0!'),
    error(3, 'B3.*never computed'),
    error(4, 'B4.*formatted as a date'),
    '4',
  ]);
  expect(await pagesOf('{{id}}', bytes)).toEqual(['1', '2', '3', '4']);
});

test('zeros that only stand in for results are not taken for them', async () => {
  const bytes = await workbook(column({ formula: 'A2*6', result: 0 }), (book) => {
    book.calcProperties.fullCalcOnLoad = true;
  });
  expect(await pagesOf('{{x}}', bytes)).toEqual([error(2, 'never computed')]);
});

test('titles, margins, notes and totals are left out, and a merged cell belongs to each of its rows', async () => {
  const rows = [
    ['Orders'],
    [],
    [null, 'ID', 'Name'],
    [null, 1, 'Ann', null, 'ring her'],
    [null, 2],
    [],
    [null, 'Total'],
  ];
  const bytes = await workbook({ Orders: rows }, (book) => book.worksheets[0].mergeCells('C4:C5'));
  expect(await pagesOf('{{id}} {{name}}', bytes)).toEqual(['1 Ann', '2 Ann']);
});

test('the sheet is the one visible sheet with the header, or the one that is named', async () => {
  const sheets = { Notes: [['Read me']], May: column('May').Orders, June: column('June').Orders };
  const both = await workbook(sheets);
  await expect(pagesOf('{{x}}', both)).rejects.toThrow('May, June. Name one with --data-sheet');
  await expect(pagesOf('{{x}}', both, 'Juny')).rejects.toThrow('Did you mean June?');
  expect(await pagesOf('{{x}}', both, 'june')).toEqual(['June']);
  const one = await workbook(sheets, (book) => {
    book.worksheets[1].state = 'hidden';
  });
  expect(await pagesOf('{{x}}', one)).toEqual(['June']);
});

test('a workbook fills one document', async () => {
  const bytes = await workbook(column(1.234, [2, '0.00']));
  expect((await singleOf('{{#each rows}}{{number x 3 locale="de"}} {{/each}}', bytes, 'a.xlsx')).page).toBe(
    '1,234 2,000 ',
  );
});

test('a damaged workbook, a huge one and other kinds of file are refused with the cure', async () => {
  const bytes = await workbook(column('Ann'));
  const flipped = Buffer.from(bytes);
  flipped[bytes.indexOf('xl/worksheets/sheet1.xml') + 60] ^= 1;
  const renamed = (from: string, to: string) => Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');
  await expect(pagesOf('', bytes.subarray(0, -40))).rejects.toThrow('damaged or cut short');
  await expect(pagesOf('', flipped)).rejects.toThrow('damaged or cut short');
  await expect(pagesOf('', renamed('_rels/.rels', 'content.xml'))).rejects.toThrow('.ods. Save it as .xlsx or CSV');
  await expect(pagesOf('', renamed('workbook.xml', 'document.xml'))).rejects.toThrow('not a workbook');
  await expect(pagesOf('', Buffer.from('d0cf11e0a1b11ae1', 'hex'))).rejects.toThrow('(.xls), or has a password');
  expect(unzip(bytes, 2000)).toBe('too-large');
});
