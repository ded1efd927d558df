// Where Scampi has its own code for a job that a library does, this measures the two side by side.
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { launch } from '../engines/chromium.mjs';
import { inFolder, median, runJob } from '../harness.mjs';
import { kilobytes, milliseconds, printTable } from '../report.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** By the name of the file in twins/. */
const TWINS = {
  'line-breaks': { ours: 'src/text/line-breaks.ts', library: 'linebreak' },
  fonts: { ours: 'src/text/fonts/opentype-face.ts', library: 'fontkit' },
  png: { ours: 'src/images/formats/png.ts', library: 'fast-png' },
  gif: { ours: 'src/images/formats/gif.ts', library: 'omggif' },
  'svg-xml': { ours: 'src/svg/xml.ts', library: 'saxes' },
};

async function bundle(input, file, isLeftOut = () => false) {
  await build({
    input,
    cwd: join(root, 'bench'),
    // For Node, fontkit reads its tables from files beside its code.
    platform: 'browser',
    external: (id) => id.startsWith('node:') || isLeftOut(id),
    // What loads on first use, such as the decoder of WebP glyphs, takes no part here.
    plugins: [{ name: 'without-lazy-modules', resolveDynamicImport: () => false }],
    checks: { pluginTimings: false },
    output: { file, minify: true, codeSplitting: false },
  });
  return file;
}

async function sizeAndLoad(file) {
  const loads = [];
  for (let run = 0; run < 5; run++) loads.push((await runJob('twin', { bundle: file })).load);
  return { size: kilobytes(statSync(file).size), load: milliseconds(median(loads)) };
}

/** Runs in the page. In a box with no width, a word breaks wherever it may. */
function findBreaks(words) {
  const box = document.body.appendChild(document.createElement('div'));
  box.style = 'width: 0; line-height: 50px';
  return words.map((word) => {
    box.textContent = word;
    const range = document.createRange();
    const tops = [...word].map((_, at) => {
      range.setStart(box.firstChild, at);
      range.setEnd(box.firstChild, at + 1);
      return [...range.getClientRects()].at(-1).top;
    });
    return [word, tops.flatMap((top, at) => (top > tops[at - 1] + 25 ? [at] : []))];
  });
}

async function chromiumBreaks() {
  const characters = [...'a1é!"#$%&\'()*+,-./:;<=>?@[\\]_{|}€–—’“”…'];
  const browser = await launch();
  try {
    const [page] = await browser.pages();
    return await page.evaluate(
      findBreaks,
      characters.flatMap((a) => characters.map((b) => `ab${a}${b}cd`)),
    );
  } finally {
    await browser.close();
  }
}

export function twins() {
  return inFolder(async (folder) => {
    const input = join(folder, 'breaks.json');
    writeFileSync(input, JSON.stringify(await chromiumBreaks()));
    for (const [name, { ours, library }] of Object.entries(TWINS)) {
      // Our side is weighed without the libraries that it loads only for rare text.
      const ourFile = await bundle(join(root, ours), join(folder, 'ours.mjs'), (id) => /^[@a-z]/.test(id));
      const costs = [await sizeAndLoad(ourFile), await sizeAndLoad(await bundle(library, join(folder, 'library.mjs')))];
      const both = await bundle(`./twins/${name}.mjs`, join(folder, 'both.mjs'));
      const { rows } = await runJob('twin', { bundle: both, root, input });
      printTable(
        name,
        ['', 'Ours', library],
        [
          ['Minified code', ...costs.map(({ size }) => size)],
          ['Loading it', ...costs.map(({ load }) => load)],
          ...rows,
        ],
      );
    }
  });
}
