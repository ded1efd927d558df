// The files that `html2pdf preview` serves: its page, and pdf.js as that project builds it.
import { copyFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'rolldown';
import { READABLE } from './minify.mjs';

const PAGE = 'src/ways-in/preview/page';
export const PDFJS = 'node_modules/pdfjs-dist';

/** The legacy build also runs in browsers that are a year or two old. */
const PDFJS_CODE = ['legacy/build/pdf.min.mjs', 'legacy/build/pdf.worker.min.mjs'];
/** For colour profiles, and for what a letterhead may hold: scans, JPEG 2000, and symbols with no embedded font. */
const PDFJS_EXTRAS = [
  ...['qcms_bg.wasm', 'jbig2.wasm', 'openjpeg.wasm'].map((file) => `wasm/${file}`),
  ...['QCMS', 'JBIG2', 'OPENJPEG'].flatMap((name) => [`wasm/LICENSE_${name}`, `wasm/LICENSE_PDFJS_${name}`]),
  ...['FoxitDingbats.pfb', 'FoxitSymbol.pfb', 'LICENSE_FOXIT'].map((file) => `standard_fonts/${file}`),
];

export async function buildPreviewPage(dir) {
  await build({
    input: join(PAGE, 'main.ts'),
    external: ['pdfjs-dist'],
    output: { dir, format: 'esm', minify: READABLE, paths: { 'pdfjs-dist': './pdf.min.mjs' } },
  });
  const own = ['index.html', 'preview.css', 'icon.svg'].map((file) => join(PAGE, file));
  const copied = [...PDFJS_CODE, ...PDFJS_EXTRAS].map((file) => join(PDFJS, file));
  for (const path of [...own, ...copied]) copyFileSync(path, join(dir, basename(path)));
}
