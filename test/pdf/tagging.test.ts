import { expect, test } from 'vitest';
import { dataUrl, pngFile } from '../images/png-file.js';
import { convert, openPdf } from '../support/read.js';
import { onePage, textOf } from './written.js';

type Node = { role?: string; type?: string; id?: string; alt?: string; lang?: string; children?: Node[] };

/** Each page's structure as pdf.js reads it, as in `P(text Link(more @))`, where `@` is an annotation. */
async function structureOf(html: string) {
  const document = await openPdf((await convert(`<!doctype html><html lang="en">${html}`, { tagged: true })).pdf);
  const pages: string[] = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const texts: Record<string, string> = {};
    let id = '';
    for (const item of (await page.getTextContent({ includeMarkedContent: true })).items) {
      if ('str' in item) texts[id] = (texts[id] ?? '') + item.str;
      else id = item.id ?? '';
    }
    const spell = ({ role, type, id = '', alt, lang, children = [] }: Node): string => {
      if (!role) return type === 'content' ? (texts[id] ?? '').trim() : '@';
      return `${role}${alt ? `"${alt}"` : ''}${lang ? `:${lang}` : ''}(${children.map(spell).filter(Boolean).join(' ')})`;
    };
    pages.push(spell((await page.getStructTree()) as Node).slice('Root(Document('.length, -2));
  }
  return pages;
}

const IMAGE = dataUrl(pngFile({ width: 1, height: 1, colorType: 0, rows: [[0, 0]] }));

test.each([
  ['<h1>A</h1><div><div>b <b>c</b></div><p>d</div>', 'H1(A) Div(P(b c) P(d))'],
  ['<p>a <a href="https://example.com/">b</a> c <i lang="de">d</i>', 'P(a Link(b @) c Span:de(d))'],
  ['<ol><li>a<ul><li>b</ul></ol>', 'L(LI(Lbl(1.) LBody(a L(LI(Lbl() LBody(b))))))'],
  [`<p><img src="${IMAGE}" alt="Logo"><img src="${IMAGE}" alt=""><b aria-hidden="true">x</b>`, 'P(Figure"Logo"())'],
  ['<table><caption>c<tr><th>h<td>d</table>', 'Table(Caption(c) TBody(TR(TH(h) TD(d))))'],
  ['<table role="presentation"><tr><td>a</table>', 'Div(Div(Div(P(a))))'],
  ['<p style="position: relative">a</p><p style="float: left">b</p><p>c</p>', 'P(a) P(b) P(c)'],
])('%s is read as %s', async (html, expected) => {
  expect(await structureOf(html)).toEqual([expected]);
});

test("a table's head is read once, and its rows on every page", async () => {
  const pages = await structureOf(`<table><thead><tr><th>Item</thead>${'<tr><td>Tea'.repeat(100)}</table>`);
  expect(pages.map((page) => page.includes('TH(Item)'))).toEqual([true, false, false]);
  expect(pages.join().match(/TD\(Tea\)/g)).toHaveLength(100);
});

test('what stands in the margins is not read, and a footnote is', async () => {
  const css =
    '@page { @top-center { content: "Page " counter(pages) } } header { position: running(h) } @page { @top-left { content: element(h) } }';
  const [page] = await structureOf(
    `<style>${css}</style><header><h1>Acme</h1></header><p>Tea<span style="float: footnote">Green</span>`,
  );
  expect(page).toMatch(/^P\(Tea.*Green\)+$/);
  expect(page).not.toMatch(/Acme|Page/);
});

test('text after a replaced cluster is still tagged, in a sequence of its own', async () => {
  const fonts = [{ family: 'Own', src: 'fonts/DejaVuSans.ttf' }];
  const text = textOf((await convert('<p style="font-family: Own">\u0e81\u0eb3 a', { tagged: true, fonts })).pdf);
  expect(text).toMatch(/ActualText.*EMC\nEMC\n\/P<<\/MCID 1>>BDC\nBT/s);
});

test('cells have their spans and scope, and an empty one keeps its place', async () => {
  const html = '<table><tr><th colspan="2">a<tr><th rowspan="2">b<td><tr><td>c</table>';
  const text = textOf((await convert(html, { tagged: true })).pdf);
  expect(text.match(/\/O\/Table[^>]*/g)).toEqual(['/O/Table/Scope/Column/ColSpan 2', '/O/Table/Scope/Row/RowSpan 2']);
  expect(text.match(/\/S\/TD/g)).toHaveLength(2);
});

test('all that is painted is content or an artifact, and the marks nest with the states', async () => {
  const html = `<p style="border: 1px solid; overflow: hidden; text-shadow: 1px 1px red; text-decoration: underline">a
    <p style="opacity: .5; background: linear-gradient(red, #0000)">b <img src="${IMAGE}" alt="c">`;
  const letterhead = onePage('');
  const text = textOf((await convert(html, { tagged: true, letterhead, append: letterhead })).pdf);
  const streams = [...text.matchAll(/stream\n((?:q|\/Artifact)[ \n].*?)\nendstream/gs)].map(([, content]) => content);
  const groups = [...text.matchAll(/(\d+) 0 obj\n[^\n]*\/StructParents/g)].map(([, id]) => `/R${id} Do`);
  expect([streams.length, groups.length]).toEqual([4, 1]);
  for (const content of streams) {
    const open: string[] = [];
    for (const line of content.split('\n').filter((line) => !groups.includes(line))) {
      const opened = /\b(q|BT|BMC|BDC)$/.exec(line)?.[1];
      if (opened) open.push({ q: 'Q', BT: 'ET' }[opened] ?? 'EMC');
      else if (/^(Q|ET|EMC)$/.test(line)) expect(open.pop()).toBe(line);
      else if (/\b(f|S|TJ|Do)$/.test(line)) expect(open).toContain('EMC');
    }
    expect(open).toEqual([]);
  }
  expect(text).toMatch(/\/Stm \d+ 0 R\/MCID 0/);
  expect(text).toContain('/MarkInfo<</Marked true>>');
});
