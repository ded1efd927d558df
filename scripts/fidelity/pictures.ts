// Pages as pixels, drawn by MuPDF.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';

export interface Picture {
  width: number;
  height: number;
  /** Red, green and blue, row by row. */
  bytes: Uint8Array;
}

const GUTTER = 12;

function mutool(args: string[]): Buffer {
  try {
    return execFileSync('mutool', args, { maxBuffer: Number.POSITIVE_INFINITY, stdio: 'pipe' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error('MuPDF is missing. Run `apt-get install mupdf-tools`, or put `mutool` on the PATH.');
  }
}

export function requireMuPdf(): void {
  mutool(['-v']);
}

/** `zoom` is the number of pixels to a CSS pixel. Smoothing is for the eye: it adds colours that nobody painted. */
export function drawPage(pdfFile: string, page: number, { zoom = 1, text = true, smooth = false } = {}): Picture {
  const flags = ['-r', `${96 * zoom}`, '-A', smooth ? '8' : '0', ...(text ? [] : ['-K'])];
  const ppm = mutool(['draw', '-q', ...flags, '-F', 'ppm', '-o', '-', pdfFile, `${page}`]);
  const [, width, height] = ppm.toString('latin1', 0, 24).split(/\s/).map(Number);
  return { width, height, bytes: ppm.subarray(-3 * width * height) };
}

/** The largest difference in one channel between two pixels, each given by its index. */
export function contrast(a: Picture, inA: number, b: Picture, inB: number): number {
  let largest = 0;
  for (let channel = 0; channel < 3; channel++) {
    largest = Math.max(largest, Math.abs(a.bytes[3 * inA + channel] - b.bytes[3 * inB + channel]));
  }
  return largest;
}

/** Whether the test holds for the index of any pixel in a rectangle, its last row and column included. */
export function somePixel(
  { width, height }: Picture,
  [left, top, right, bottom]: number[],
  test: (index: number) => boolean,
): boolean {
  for (let y = Math.max(top, 0); y <= bottom && y < height; y++) {
    for (let x = Math.max(left, 0); x <= right && x < width; x++) if (test(y * width + x)) return true;
  }
  return false;
}

/** Writes a PNG of the pictures from left to right, on grey. One that is missing leaves its place empty. */
export function writeSideBySide(pngFile: string, pictures: (Picture | undefined)[]): void {
  const step = Math.max(...pictures.map((picture) => picture?.width ?? 0)) + GUTTER;
  const width = step * pictures.length - GUTTER;
  const height = Math.max(...pictures.map((picture) => picture?.height ?? 0));
  const sheet = Buffer.alloc(3 * width * height, 0x80);
  for (const [place, picture] of pictures.entries()) {
    for (let y = 0; picture && y < picture.height; y++) {
      const row = picture.bytes.subarray(3 * y * picture.width, 3 * (y + 1) * picture.width);
      sheet.set(row, 3 * (y * width + place * step));
    }
  }
  const ppmFile = `${pngFile}.ppm`;
  writeFileSync(ppmFile, Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), sheet]));
  mutool(['draw', '-q', '-w', `${width}`, '-h', `${height}`, '-o', pngFile, ppmFile]);
  rmSync(ppmFile);
}
