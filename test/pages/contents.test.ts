import { expect, test } from 'vitest';
import { Document } from '../../src/index.js';
import { convert, openPdf, type ReadPage, readBare, readPdf } from '../support/read.js';

const NAV = '<style>h1 { break-before: page }</style><nav data-toc> </nav>';
const entries = (page: ReadPage) => page.lines.map(({ text }) => text.replace(/[. \u00a0]{3,}/, ' … '));

test('it lists the headings with leaders, page numbers and links, nested by level', async () => {
  const [page] = await readBare(`${NAV}<h1>Tea</h1><h3>Green</h3><h2 id="a%20b">Black</h2><h1>Cups &amp; pots</h1>`);
  expect(entries(page)).toEqual(['Tea … 2', 'Green … 2', 'Black … 2', 'Cups & pots … 3']);
  expect(page.lines.map(({ x }) => x)).toEqual([0, 24, 24, 0]);
  for (const { right } of page.lines) expect(right).toBeCloseTo(400, 0);
  expect(page.links.map(({ target }) => target?.page)).toEqual([2, 2, 2, 3]);
});

test('its own length counts in the page numbers', async () => {
  const pages = await readBare(NAV + Array.from({ length: 20 }, (_, index) => `<h1>Part${index}</h1>`).join(''));
  expect(pages).toHaveLength(22);
  expect([entries(pages[0])[0], entries(pages[1]).at(-1)]).toEqual(['Part0 … 3', 'Part19 … 22']);
});

test('a nav that holds anything, or has no data-toc, stays as it is', async () => {
  const [page] = await readBare('<nav data-toc>Mine</nav><nav data-toc><b></b></nav><nav></nav><h2>Tea</h2>');
  expect(page.text).toBe('Mine\nTea');
});

test('it leaves out what does not show or has no page, and follows bookmark-level', async () => {
  const [page] = await readBare(`${NAV}<h1>Tea<span hidden> secret</span></h1><div hidden><h2>Hidden</h2></div><h2></h2>
    <h2 style="visibility: hidden">Unseen</h2><h2 style="bookmark-level: none">Unlisted</h2>
    <details><summary>More</summary><h2>Folded</h2></details><template><h2>Inert</h2></template>
    <div style="position: running(head)"><h2>Running</h2></div><p style="bookmark-level: 2">Listed</p>`);
  expect(entries(page)).toEqual(['Tea … 2', 'Listed … 2']);
});

test('headings that share an id, or whose anchor is taken, each get their own page', async () => {
  const [page] = await readBare(`${NAV}<p id="toc-1"></p><h1 id="a">One</h1><h1 id="a">Two</h1><h1>Three</h1>`);
  expect(entries(page)).toEqual(['One … 2', 'Two … 3', 'Three … 4']);
});

test("the document's rules win over the defaults", async () => {
  const css = `a { color: red } .toc-leader::before { content: ", page " } [data-toc-level="2"] { display: none }
    h1 { counter-increment: n } h1::before { content: counter(n, upper-roman) ". " } body { counter-reset: n }
    a::before { content: target-text(attr(href), before) " " }`;
  const [page] = await readBare(`<style>${css}</style>${NAV}<h1>Tea</h1><h2>Green</h2><h1>Cups</h1>`);
  expect(page.text).toBe('I. Tea, page 2\nII. Cups, page 3');
  expect(page.word('Tea').color).toBe('#ff0000');
});

test('a title of several lines ends with its number', async () => {
  for (const words of [8, 9, 10, 11, 12, 13]) {
    const [page] = await readBare(`${NAV}<h1 style="font-size: 9px">${'word '.repeat(words)}</h1>`);
    expect(page.lines.at(-1)?.right).toBeCloseTo(400, 0);
  }
});

test('it works beside shadow trees, and finds the headings in them', async () => {
  const [page] = await readBare(
    `${NAV}<h1>Tea</h1><div><template shadowrootmode="open"><h2>Green</h2></template></div>`,
  );
  expect(entries(page)).toEqual(['Tea … 2', 'Green … 2']);
  expect(page.lines.map(({ x }) => x)).toEqual([0, 24]);
});

test('a warning after it keeps its line', async () => {
  const { warnings } = await convert('<nav data-toc></nav>\n<h1>Tea</h1>\n<img src="no.png">\n<p>\n<p>\n<p>\n<p>\n<p>');
  expect(warnings).toMatchObject([{ code: 'resource-refused', line: 3 }]);
});

test('tagged, it is a table of contents whose leaders are not read aloud', async () => {
  const { pdf, warnings } = await convert(`${NAV}<h1>Tea</h1><h2>Green</h2>`, { tagged: true, pdfa: '2b' });
  const file = await openPdf(pdf);
  const page = await file.getPage(1);
  const roles = ({ role, children = [] }) => {
    const inner = children.filter((child) => child.role).map(roles);
    return inner.length > 0 ? `${role}(${inner.join(' ')})` : role;
  };
  const tree = roles(await page.getStructTree());
  const { items } = await page.getTextContent({ includeMarkedContent: true });
  await file.destroy();
  expect(warnings).toEqual([]);
  expect(tree).toBe('Root(Document(Div(TOC(TOCI(Reference(Link) TOC(TOCI(Reference(Link))))))))');
  const dots = items.findIndex((item) => item.str?.includes('.'));
  expect(items.slice(0, dots).findLast((item) => item.tag)?.tag).toBe('Artifact');
});

test('in doc.html it counts the pages of the finished document', async () => {
  const doc = new Document({ strict: true });
  doc.text('Cover');
  for (const name of ['Tea', 'Cups']) {
    doc.startNewPage();
    await doc.html(`${NAV}<h1>${name}</h1>`);
  }
  const pages = await readPdf(await doc.render());
  expect([pages[1], pages[3]].flatMap(entries)).toEqual(['Tea … 3', 'Cups … 5']);
  expect([pages[1], pages[3]].map(({ links }) => links[0].target?.page)).toEqual([3, 5]);
});
