// Draws the pictures in docs/images from the samples and from the guide. Run `npm run gallery` after changing one.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { htmlToPng } from 'scampi-pdf';
import UPNG from 'upng-js';

const DPI = 72;
const GAP = 20;
/** The pictures ship in the package, and a palette makes them much smaller. */
const COLOURS = 96;

const folder = mkdtempSync(join(tmpdir(), 'scampi-gallery-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** Runs a program that takes the name of its PDF last, and gives a picture of each page. */
async function pagesOf(...words) {
  const pdf = join(folder, 'sample.pdf');
  execFileSync(process.execPath, [...words, pdf], { stdio: 'inherit' });
  // Appending is the way to draw a finished PDF. The first page is the empty document's own.
  return (await htmlToPng('<p></p>', { append: pdf, dpi: DPI })).slice(1);
}

const converted = (...words) => pagesOf('dist/html2pdf.js', '--strict', '--system-fonts', 'false', ...words);
const template = (name, data = name) =>
  converted('--data', `samples/templates/${data}.json`, `samples/templates/${name}.html`);

function guideInvoice() {
  const blocks = readFileSync('docs/guide.md', 'utf8').matchAll(/([\w.]+)`:\n\n```\w+\n(.*?)^```/gms);
  for (const [, name, text] of blocks) writeFileSync(join(folder, name), text);
  return converted('--data', join(folder, 'invoice.json'), join(folder, 'invoice.html'));
}

/** Sets pages side by side on grey, pixel for pixel. */
async function savePicture(name, pages) {
  const sizes = pages.map((png) => UPNG.decode(png));
  const width = sizes.reduce((sum, size) => sum + size.width + GAP, GAP);
  const height = Math.max(...sizes.map((size) => size.height)) + 2 * GAP;
  const images = pages.map((png) => `<img src="data:image/png;base64,${png.toString('base64')}">`);
  const css = `
    @page { size: ${width}px ${height}px; margin: ${GAP}px; background: #e6e8eb }
    body { margin: 0; display: flex; gap: ${GAP}px; align-items: start }`;
  const [png] = await htmlToPng(images.join(''), { css, strict: true });
  const drawn = UPNG.decode(png);
  const small = UPNG.encode(UPNG.toRGBA8(drawn), drawn.width, drawn.height, COLOURS);
  writeFileSync(`docs/images/${name}.png`, new Uint8Array(small));
}

const firstOf = ([page]) => page;
const PICTURES = {
  guide: [await guideInvoice()].map(firstOf),
  samples: [await template('invoice'), await template('statement'), await template('ticket')].map(firstOf),
  billing: [await template('e-invoice'), await template('invoice', 'credit-note'), await template('delivery-note')].map(
    firstOf,
  ),
  report: (await template('report')).slice(0, 3),
  'other-paper': [await template('receipt'), await template('labels')].map(firstOf),
  'plain-html': [
    await converted('samples/invoice.html'),
    await converted('samples/letter.html'),
    await converted('--tailwind', 'samples/tailwind/invoice.html'),
  ].map(firstOf),
  drawn: [await pagesOf('samples/form.mjs'), await pagesOf('samples/ticket.mjs')].map(firstOf),
};
for (const [name, pages] of Object.entries(PICTURES)) await savePicture(name, pages);
