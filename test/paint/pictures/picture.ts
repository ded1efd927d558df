import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PDFiumLibrary } from '@hyzyla/pdfium';
import { PNG } from 'pngjs';

export interface Picture {
  width: number;
  height: number;
  /** Red, green, blue and alpha for each pixel. */
  data: Uint8Array;
}

/** Drawing finer than CSS pixels keeps the reader's rounding of an edge well under an error of one pixel. */
const SAMPLES = 4;
const PX_PER_PT = 4 / 3;

let library: Promise<PDFiumLibrary> | undefined;

/** Each page of a PDF as PDFium draws it, with one pixel for each CSS pixel. */
export async function picturesOf(pdf: Uint8Array) {
  library ??= PDFiumLibrary.init();
  const document = await (await library).loadDocument(pdf);
  const pictures: Picture[] = [];
  for (const page of document.pages()) {
    const { originalWidth, originalHeight } = page.getOriginalSize();
    const [width, height] = [originalWidth, originalHeight].map((points) => Math.round(points * PX_PER_PT) * SAMPLES);
    pictures.push(averaged(await page.render({ width, height, render: 'bitmap' })));
  }
  document.destroy();
  return pictures;
}

function averaged(fine: Picture): Picture {
  const [width, height] = [fine.width / SAMPLES, fine.height / SAMPLES];
  const sums = new Uint16Array(width * height * 4);
  for (let y = 0, from = 0; y < fine.height; y++) {
    for (let x = 0; x < fine.width; x++) {
      const to = (Math.floor(y / SAMPLES) * width + Math.floor(x / SAMPLES)) * 4;
      for (let channel = 0; channel < 4; channel++) sums[to + channel] += fine.data[from++];
    }
  }
  return { width, height, data: Buffer.from(sums.map((sum) => Math.round(sum / SAMPLES ** 2))) };
}

/** How many pixels differ by more than `tolerance` in some colour. The pictures are of one size. */
export function countDifferences(a: Picture, b: Picture, tolerance: number) {
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    const differs = (channel: number) => Math.abs(a.data[at + channel] - b.data[at + channel]) > tolerance;
    if (differs(0) || differs(1) || differs(2)) count++;
  }
  return count;
}

export function readPicture(path: string): Picture {
  return PNG.sync.read(readFileSync(path));
}

export function writePicture(path: string, picture: Picture) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, PNG.sync.write(picture, { colorType: 2 }));
}
