// Each document is a function from a seed to HTML. They keep to what every engine supports.
import { readFileSync } from 'node:fs';
import { dataFrom, money, order, times } from './data.mjs';
import { drawLogo } from './logo.mjs';

const LOGO = `<img src="${drawLogo()}" width="180" height="60" alt="">`;
const SHEET = `
  body { font-family: Arial, sans-serif; font-size: 13px; color: #222; margin: 0 }
  h1 { font-size: 26px; margin: 0 0 4px }
  table { width: 100%; border-collapse: collapse }
  th, td { padding: 5px 8px; border-bottom: 1px solid #ddd; text-align: left }
  th { background: #f1f3f5 }
  .head { display: flex; justify-content: space-between; margin-bottom: 24px }
  .figure { text-align: right }
  .total td { font-weight: bold }
  .note { color: #666; margin-top: 24px }`;
const TERMS = 'Please pay within 30 days and quote the invoice number. Thank you for your order.';

function page(sheet, body) {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><style>${sheet}</style></head><body>${body}</body></html>`;
}

/** The cells from index `firstFigure` on get the class `figure`. */
function row(cells, { tag = 'td', firstFigure = 1, figure = 'figure' } = {}) {
  const cell = (text, index) => `<${tag}${index < firstFigure ? '' : ` class="${figure}"`}>${text}</${tag}>`;
  return `<tr>${cells.map(cell).join('')}</tr>`;
}

function itemTable({ items, net, tax, total }, figure, eachItem = (rows) => rows) {
  const rows = items.map(({ what, count, price, amount }) => row([what, count, price, amount], { figure }));
  const sum = (label, amount) => `<td colspan="3" class="${figure}">${label}</td><td class="${figure}">${amount}</td>`;
  return `<thead>${row(['Item', 'Quantity', 'Price', 'Amount'], { tag: 'th', figure })}</thead>
    <tbody>${eachItem(rows.join('\n'))}<tr>${sum('Net', net)}</tr><tr>${sum('Tax', tax)}</tr>
    <tr class="total fw-bold">${sum('Total', total)}</tr></tbody>`;
}

function invoiceOf(data, eachItem, sheet = SHEET) {
  return page(
    sheet,
    `<div class="head">${LOGO}<div><h1>Invoice ${data.id}</h1><div>Issued ${data.issued}</div></div></div>
    <p><b>${data.customer}</b><br>${data.street}<br>${data.town}</p>
    <table>${itemTable(data, 'figure', eachItem)}</table><p class="note">${TERMS}</p>`,
  );
}

export function invoice(seed) {
  return invoiceOf(order(seed));
}

function restyled(seed) {
  return invoiceOf(order(seed), undefined, `${SHEET} h1 { color: #${seed.toString(16).padStart(6, '0')} }`);
}

/** The Handlebars template that `order(seed)` fills to `invoice(seed)`. */
export function invoiceTemplate() {
  const fieldsOf = (record) => Object.fromEntries(Object.keys(record).map((key) => [key, `{{${key}}}`]));
  const fields = { ...fieldsOf(order(0)), items: [fieldsOf(order(0).items[0])] };
  return invoiceOf(fields, (rows) => `{{#each items}}${rows}{{/each}}`);
}

export function statement(seed, rows = 1000) {
  const { below, name, date, goods } = dataFrom(seed);
  const entry = (index) =>
    row([date(), `R${seed}N${index}`, goods(), money(below(500_000)), money(below(9_000_000))], { firstFigure: 3 });
  return page(
    SHEET,
    `<h1>Statement for ${name()}</h1><table>
    <thead>${row(['Date', 'Reference', 'Details', 'Amount', 'Balance'], { tag: 'th', firstFigure: 3 })}</thead>
    <tbody>${times(rows, entry).join('\n')}</tbody></table>`,
  );
}

/** Six cells and about 150 bytes a row. The euro sign makes V8 hold its text in two bytes a character. */
export function ledger(seed, rows) {
  const { below, date, goods } = dataFrom(seed);
  const entry = (index) =>
    `<tr><td>${index + 1}</td><td>${date()}</td><td>${goods()}</td><td class="r">${1 + below(99)}</td>` +
    `<td class="r">${money(below(50_000))}</td><td class="r">€${money(below(900_000))}</td></tr>`;
  const head = row(['No.', 'Date', 'Item', 'Quantity', 'Price', 'Amount'], { tag: 'th', firstFigure: 3 });
  return page(
    `${SHEET} .r { text-align: right }`,
    `<table><thead>${head}</thead><tbody>${times(rows, entry).join('\n')}</tbody></table>`,
  );
}

/** The ledger as a flex item, which is laid out whole before it is dealt out to pages. */
function ledgerInFlex(seed, rows) {
  return ledger(seed, rows).replace('</style>', 'body { display: flex; flex-direction: column }</style>');
}

let bootstrapSheet;

function bootstrap(seed) {
  bootstrapSheet ??= readFileSync(
    new URL('node_modules/bootstrap/dist/css/bootstrap.min.css', import.meta.url),
    'utf8',
  );
  const data = order(seed);
  return page(
    `${bootstrapSheet}\nbody { font-family: Arial, sans-serif }`,
    `<div class="container"><div class="card"><div class="card-body">
      <div class="d-flex justify-content-between align-items-center mb-4">${LOGO}<h2>Invoice ${data.id}</h2></div>
      <div class="row mb-4">
        <div class="col-6"><strong>${data.customer}</strong><br>${data.street}<br>${data.town}</div>
        <div class="col-6 text-end"><p class="mb-1">Issued ${data.issued}</p><span class="badge bg-success">Open</span></div>
      </div>
      <table class="table table-striped table-sm">${itemTable(data, 'text-end')}</table>
    </div><div class="card-footer text-muted small">${TERMS}</div></div></div>`,
  );
}

/** 20,000 words: nine in ten from a vocabulary of 3,000 that every seed shares, as in prose, and the rest new. */
function prose(seed) {
  const common = dataFrom(-1);
  const vocabulary = times(3000, (rank) => common.word(1 + Math.floor(Math.log10(rank + 1))));
  const { below, word, name } = dataFrom(seed);
  const next = () => (below(10) === 0 ? word() : vocabulary[below(1 + below(vocabulary.length))]);
  const sentence = () => `${name()} ${times(19, next).join(' ')}.`;
  const paragraph = () => `<p>${times(4, sentence).join(' ')} <b>${sentence()}</b></p>`;
  const section = () => `<h2>${name()}</h2>${times(10, paragraph).join('\n')}`;
  return page(`${SHEET} p { text-align: justify; line-height: 1.5 }`, times(20, section).join('\n'));
}

/** 300 tables of one cell, in nests of `depth`. */
function tables(seed, depth) {
  const { goods } = dataFrom(seed);
  const nest = (levels) => (levels === 0 ? '' : `<table><tr><td>${goods()} ${nest(levels - 1)}</td></tr></table>`);
  return page(SHEET, times(300 / depth, () => nest(depth)).join('\n'));
}

export const DOCUMENTS = { invoice, restyled, statement, ledger, ledgerInFlex, bootstrap, prose, tables };
