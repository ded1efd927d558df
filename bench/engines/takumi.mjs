import { readFileSync } from 'node:fs';
import { PdfRenderer } from 'takumi-pdf';

/** One renderer with its fonts registered once, and no structure tree, which the others do not write either. */
export async function open() {
  const renderer = new PdfRenderer();
  for (const [file, weight] of Object.entries({ Arimo_400Regular: 400, Arimo_700Bold: 700 })) {
    const data = readFileSync(new URL(`../../fonts/${file}.ttf`, import.meta.url));
    await renderer.registerFont({ name: 'Arial', data, weight });
  }
  return { convert: (html) => renderer.render(html, { size: 'a4', margin: 37.8, tagged: false }) };
}
