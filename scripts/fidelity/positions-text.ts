// Positions as text, one line to a page, a baseline or a box:
//
//     page 1 400x300
//     text y=35 size=16 Total@20 due@58.2
//     box #ffcc00 x=20 y=40 360x20
import type { PagePositions, Word } from './positions.js';

export function formatPositions(pages: PagePositions[]): string {
  const lines = pages.flatMap(({ width, height, words, boxes }, index) => [
    `page ${index + 1} ${width}x${height}`,
    ...textLines(words),
    ...boxes.map((box) => `box ${box.color} x=${box.x} y=${box.y} ${box.width}x${box.height}`),
  ]);
  return `${lines.join('\n')}\n`;
}

function textLines(words: Word[]): string[] {
  const lines = new Map<string, string>();
  for (const { text, x, y, size } of words) {
    const start = `text y=${y} size=${size}`;
    lines.set(start, `${lines.get(start) ?? start} ${text}@${x}`);
  }
  return [...lines.values()];
}

export function parsePositions(text: string): PagePositions[] {
  const pages: PagePositions[] = [];
  const after = (field: string) => Number(field.split('=')[1]);
  const sizeOf = (field: string) => {
    const [width, height] = field.split('x').map(Number);
    return { width, height };
  };
  for (const line of text.trimEnd().split('\n')) {
    const [kind, ...fields] = line.split(' ');
    const page = pages[pages.length - 1];
    if (kind === 'page') pages.push({ ...sizeOf(fields[1]), words: [], boxes: [] });
    else if (kind === 'box') {
      page.boxes.push({ color: fields[0], x: after(fields[1]), y: after(fields[2]), ...sizeOf(fields[3]) });
    } else if (kind === 'text') {
      const [y, size] = fields.slice(0, 2).map(after);
      for (const field of fields.slice(2)) {
        const at = field.lastIndexOf('@');
        page.words.push({ text: field.slice(0, at), x: Number(field.slice(at + 1)), y, size });
      }
    } else throw new Error(`Not a line of positions: ${line}`);
  }
  return pages;
}
