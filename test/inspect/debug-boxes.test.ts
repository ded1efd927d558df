import { expect, test } from 'vitest';
import { convert, openPdf, readBare } from '../support/read.js';

const outlines = (page, color: string) => page.strokes.filter((stroke) => stroke.color === color);

test('each kind of box is outlined in its colour, and no text moves', async () => {
  const html = `<div style="display: flex; margin: 10px; height: 30px">Tea</div>
    <div style="display: grid; height: 20px"></div>
    <table style="border-spacing: 0; width: 50px"><tr><td style="padding: 0">a</table>
    <p style="position: absolute; left: 100px; top: 100px; width: 40px; margin: 0; transform: scale(2)">b</p>`;
  const [[plain], [page]] = [await readBare(html), await readBare(html, { debugBoxes: true })];
  expect(plain.strokes).toEqual([]);
  expect(page.words).toEqual(plain.words);
  expect(outlines(page, '#aa00ff')).toMatchObject([{ x: 10, y: 10, width: 380, height: 30 }]);
  expect(outlines(page, '#00aa00')).toMatchObject([{ x: 0, y: 50, width: 400, height: 20 }]);
  expect(outlines(page, '#ff8800')[0]).toMatchObject({ x: 0, y: 70, width: 50, height: 20 });
  expect(outlines(page, '#ff0000')).toMatchObject([{ x: 80, y: 90, width: 80, height: 40 }]);
});

test('a footer that waits for the page total is outlined once on each page', async () => {
  const footer = '<div style="display: flex"><span class="totalPages"></span></div>';
  const pages = await readBare('One<p style="break-before: page">Two', { footer, debugBoxes: true });
  expect(pages.map((page) => outlines(page, '#aa00ff').length)).toEqual([1, 1]);
});

test('in a tagged PDF/A the outlines are no part of the structure', async () => {
  const structure = async (debugBoxes: boolean) => {
    const { pdf } = await convert('<h1>Tea</h1><table><tr><td>Cake</table>', { tagged: true, pdfa: '2b', debugBoxes });
    const page = await (await openPdf(pdf)).getPage(1);
    const { items } = await page.getTextContent({ includeMarkedContent: true });
    const artifacts = items.filter((item) => 'tag' in item && item.tag === 'Artifact').length;
    return { tree: JSON.stringify(await page.getStructTree()).replace(/p\d+R/g, ''), artifacts };
  };
  const [plain, outlined] = [await structure(false), await structure(true)];
  expect(outlined.tree).toBe(plain.tree);
  expect(outlined.artifacts).toBeGreaterThan(plain.artifacts);
});
