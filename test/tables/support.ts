import { type ReadOptions, type ReadPage, readBare } from '../support/read.js';

export const [RED, LIME, BLUE] = ['#ff0000', '#00ff00', '#0000ff'];

/** As `readBare`, with no spacing and no padding. `<i>` is a block of 10 by 20px, to be sized by its style. */
export function readTable(html: string, options?: ReadOptions) {
  const css = `table { border-spacing: 0 } td, th { padding: 0 } i { display: block; width: 10px; height: 20px }
    .r { background: red } .g { background: lime } .b { background: blue }`;
  return readBare(`<style>${css}</style>${html}`, options);
}

export const repeat = (count: number, make: (number: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index + 1)).join('');

/** Rows of one line, which read `r1`, `r2` and so on. */
export const rows = (count: number) => repeat(count, (n) => `<tr><td>r${n}`);

export const lines = (count: number, prefix: string) => repeat(count, (n) => `${prefix}${n}<br>`);

export const texts = (page: ReadPage) => page.lines.map((line) => line.text);

export const rectsIn = (page: ReadPage, color: string) => page.rects.filter((rect) => rect.color === color);
