// Converts many different templates in one process, and prints the memory as it goes. It should become level.
// Usage: node --expose-gc bench/many-templates.mjs [count] [folder of HTML files] [entry of the build]
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [count = 2000, folder = 'samples', entry = 'dist/index.mjs'] = process.argv.slice(2);
const { htmlToPdf } = await import(pathToFileURL(entry));
const files = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.html'))
  .sort()
  .map((name) => ({ html: readFileSync(join(folder, name), 'utf8'), baseDir: dirname(join(folder, name)) }))
  .filter(({ html }) => html.includes('</style>') && !html.includes('{{'));

/** Gives the template a sheet, colours, a font size and words that no other has. */
function variantOf(html, number) {
  const recolor = (_, hex) => `#${((Number.parseInt(hex, 16) + number) % 2 ** 24).toString(16).padStart(6, '0')}`;
  const rule = `.variant { font-size: ${10 + number / 1000}px }`;
  const recolored = html.replace(/#([\da-f]{6})\b/gi, recolor).replace('</style>', `${rule}</style>`);
  return `${recolored}<p class="variant">Template ${number}</p>`;
}

const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`;
for (let number = 1; number <= count; number++) {
  const { html, baseDir } = files[number % files.length];
  await htmlToPdf(variantOf(html, number), { baseDir, systemFonts: false, onWarning() {} });
  if (number % 250 > 0) continue;
  const { rss } = process.memoryUsage();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  console.log(`${number} templates: ${megabytes(rss)} resident, ${megabytes(heapUsed + arrayBuffers)} live`);
}
