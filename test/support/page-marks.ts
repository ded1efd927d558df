import { IDENTITY, type Matrix, multiply, type Rect, transformRect } from '../../src/core/geometry.js';
import { OPS, type PDFPageProxy } from './pdfjs.js';

export interface Glyph {
  text: string;
  x: number;
  y: number;
  endX: number;
  endY: number;
  font: string;
  size: number;
  color: string;
  /** The bounds of each clip in force. */
  clips: readonly Rect[];
}

export interface Mark extends Rect {
  /** As in `#ff0000`, or `pattern` for a gradient or tiles. */
  color: string;
  alpha: number;
  /** Of a stroke. */
  lineWidth?: number;
}

export const round = (value: number) => Math.round(value * 100) / 100 + 0;

export function rounded<Lengths extends object>(lengths: Lengths): Lengths {
  return Object.fromEntries(Object.entries(lengths).map(([key, value]) => [key, round(value)])) as Lengths;
}

const FILLS = [OPS.fill, OPS.eoFill, OPS.fillStroke, OPS.eoFillStroke, OPS.closeFillStroke, OPS.closeEOFillStroke];
const STROKES = [OPS.stroke, OPS.closeStroke, ...FILLS.slice(2)];
const UNIT_SQUARE = { x: 0, y: 0, width: 1, height: 1 };
const shift = (matrix: Matrix, x: number, y: number) => multiply(matrix, [1, 0, 0, 1, x, y]);

/** Plays a page's drawing operations, and notes where each glyph, shape and image lands. No clip is applied. */
export async function marksOf(page: PDFPageProxy, matrix: Matrix) {
  const { fnArray, argsArray } = await page.getOperatorList();
  const marks = { glyphs: [] as Glyph[], rects: [] as Mark[], strokes: [] as Mark[], images: [] as Rect[] };
  const paint = { fill: '#000000', stroke: '#000000', ca: 1, CA: 1, groupAlpha: 1, lineWidth: 1, clips: [] as Rect[] };
  let state = { matrix, ...paint, font: '', size: 0, spacing: 0, wordSpacing: 0, leading: 0, rise: 0, stretch: 1 };
  let clipsNextPath = false;
  const saved: (typeof state)[] = [];
  let lineStart = IDENTITY;
  let pen = IDENTITY;

  const set = (changes: Partial<typeof state>) => Object.assign(state, changes);
  const save = () => saved.push({ ...state });
  const restore = () => {
    state = saved.pop() ?? state;
  };
  const transform = (by: Matrix) => set({ matrix: multiply(state.matrix, by) });
  const startLine = (at: Matrix) => {
    lineStart = pen = at;
  };

  function showText(shown: (number | { unicode: string; width: number })[]) {
    const font = page.commonObjs.get(state.font).name.replace(/^[A-Z]{6}\+/, '');
    for (const glyph of shown) {
      const advance = ((typeof glyph === 'number' ? -glyph : glyph.width) * state.size * state.stretch) / 1000;
      const start = multiply(state.matrix, shift(pen, 0, state.rise));
      pen = shift(pen, advance, 0);
      if (typeof glyph === 'number') continue;
      pen = shift(pen, (state.spacing + (glyph.unicode === ' ' ? state.wordSpacing : 0)) * state.stretch, 0);
      const [a, b, c, d, x, y] = start;
      const [, , , , endX, endY] = multiply(state.matrix, shift(pen, 0, state.rise));
      const size = Math.abs((state.size * (a * d - b * c)) / Math.hypot(a, b));
      marks.glyphs.push({ text: glyph.unicode, x, y, endX, endY, font, size, color: state.fill, clips: state.clips });
    }
  }

  function drawPath(operation: number, [path]: [Float32Array | null], bounds: number[] | null) {
    const isClip = clipsNextPath;
    clipsNextPath = false;
    if (!path || !bounds) return;
    const alpha = (own: number) => round(own * state.groupAlpha);
    const [x, y, right, bottom] = bounds;
    const area = rounded(transformRect(state.matrix, { x, y, width: right - x, height: bottom - y }));
    if (isClip) set({ clips: [...state.clips, area] });
    if (FILLS.includes(operation)) marks.rects.push({ ...area, color: state.fill, alpha: alpha(state.ca) });
    if (!STROKES.includes(operation)) return;
    const lineWidth = round(state.lineWidth * Math.hypot(state.matrix[0], state.matrix[1]));
    marks.strokes.push({ ...area, color: state.stroke, alpha: alpha(state.CA), lineWidth });
  }

  const clip = () => {
    clipsNextPath = true;
  };
  const drawImage = () => marks.images.push(rounded(transformRect(state.matrix, UNIT_SQUARE)));
  const operations: Partial<Record<keyof typeof OPS, (...values: never[]) => unknown>> = {
    save,
    restore,
    transform: (...by: Matrix) => transform(by),
    paintFormXObjectBegin: (by: Matrix | null) => save() && transform(by ?? IDENTITY),
    paintFormXObjectEnd: restore,
    beginGroup: () => save() && set({ groupAlpha: state.groupAlpha * state.ca, ca: 1, CA: 1 }),
    endGroup: restore,
    setGState: (entries: [string, number][]) => set(Object.fromEntries(entries)),
    setFillRGBColor: (fill: string) => set({ fill }),
    setStrokeRGBColor: (stroke: string) => set({ stroke }),
    setFillColorN: () => set({ fill: 'pattern' }),
    setStrokeColorN: () => set({ stroke: 'pattern' }),
    setLineWidth: (lineWidth: number) => set({ lineWidth }),
    clip,
    eoClip: clip,
    constructPath: drawPath,
    paintImageXObject: drawImage,
    paintInlineImageXObject: drawImage,
    beginText: () => startLine(IDENTITY),
    setFont: (font: string, size: number) => set({ font, size }),
    setWordSpacing: (wordSpacing: number) => set({ wordSpacing }),
    setCharSpacing: (spacing: number) => set({ spacing }),
    setHScale: (percent: number) => set({ stretch: percent / 100 }),
    setLeading: (leading: number) => set({ leading }),
    setTextRise: (rise: number) => set({ rise }),
    setTextMatrix: startLine,
    moveText: (x: number, y: number) => startLine(shift(lineStart, x, y)),
    setLeadingMoveText: (x: number, y: number) => set({ leading: -y }) && startLine(shift(lineStart, x, y)),
    nextLine: () => startLine(shift(lineStart, 0, -state.leading)),
    showText,
  };
  const byCode = new Map(Object.entries(operations).map(([name, play]) => [OPS[name as keyof typeof OPS], play]));
  for (const [index, code] of fnArray.entries()) byCode.get(code)?.(...((argsArray[index] ?? []) as never[]));
  return marks;
}
