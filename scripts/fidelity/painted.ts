import { IDENTITY, type Matrix, multiply } from '../../src/core/geometry.js';
import { OPS, type PDFPageProxy } from '../../test/support/pdfjs.js';
import { flatten, rectangle, strokeOutline, toShape } from './outlines.js';
import { PICTURE, type PixelGrid, type Shape } from './pixel-grid.js';

const EVEN_ODD_FILLS = [OPS.eoFill, OPS.eoFillStroke, OPS.closeEOFillStroke];
const FILLS = [OPS.fill, OPS.fillStroke, OPS.closeFillStroke, ...EVEN_ODD_FILLS];
const STROKES = [OPS.stroke, OPS.closeStroke, ...FILLS.filter((code) => code !== OPS.fill && code !== OPS.eoFill)];
const EVERYWHERE = toShape(rectangle([0, 0, 1e6, 1e6]), IDENTITY);

/**
 * Plays a page's shapes and images onto the grid, and returns the clips in force at each glyph.
 * What is drawn through a soft mask, as a blurred shadow is, has no edges and is left out.
 */
export async function paintPage(page: PDFPageProxy, matrix: Matrix, grid: PixelGrid): Promise<Shape[][]> {
  const { fnArray, argsArray } = await page.getOperatorList();
  const glyphClips: Shape[][] = [];
  // `ca`, `CA`, `LW` and `SMask` keep PDF's names, since `setGState` sets them by those.
  const paint = { fill: 0, stroke: 0, ca: 1, CA: 1, groupAlpha: 1, LW: 1, SMask: false, isInMask: false };
  let state = { matrix, clips: [] as Shape[], ...paint };
  const saved: (typeof state)[] = [];
  let pendingClip: { isEvenOdd: boolean } | undefined;

  const set = (changes: Partial<typeof state>) => Object.assign(state, changes);
  const save = () => saved.push({ ...state });
  const restore = () => {
    state = saved.pop() ?? state;
  };
  const transform = (by: Matrix) => set({ matrix: multiply(state.matrix, by) });
  const clip = (shape: Shape) => set({ clips: [...state.clips, shape] });
  const clipNextPath = (isEvenOdd: boolean) => {
    pendingClip = { isEvenOdd };
  };
  const draw = (shape: Shape, color: number, alpha: number) => {
    if (!state.SMask && !state.isInMask && alpha > 0) grid.paint(shape, state.clips, color, alpha * state.groupAlpha);
  };
  const drawImage = () => draw(toShape(rectangle([0, 0, 1, 1]), state.matrix), PICTURE, state.ca);

  function drawPath(operation: number, [path]: [Float32Array | null]) {
    const subpaths = flatten(path ?? []);
    const polygons = subpaths.map(({ points }) => points);
    if (FILLS.includes(operation)) {
      draw(toShape(polygons, state.matrix, EVEN_ODD_FILLS.includes(operation)), state.fill, state.ca);
    }
    if (STROKES.includes(operation)) {
      draw(toShape(strokeOutline(subpaths, state.LW), state.matrix), state.stroke, state.CA);
    }
    if (pendingClip) clip(toShape(polygons, state.matrix, pendingClip.isEvenOdd));
    pendingClip = undefined;
  }

  const operations: Partial<Record<keyof typeof OPS, (...values: never[]) => unknown>> = {
    save,
    restore,
    transform: (...by: Matrix) => transform(by),
    paintFormXObjectBegin(by: Matrix | null, bounds: Float32Array | null) {
      save();
      transform(by ?? IDENTITY);
      if (bounds) clip(toShape(rectangle(bounds), state.matrix));
    },
    paintFormXObjectEnd: restore,
    beginGroup({ smask }: { smask: object | null }) {
      save();
      set({ groupAlpha: state.groupAlpha * state.ca, ca: 1, CA: 1, isInMask: state.isInMask || Boolean(smask) });
    },
    endGroup: restore,
    setGState: (entries: [string, number][]) => set(Object.fromEntries(entries)),
    setFillRGBColor: (color: string) => set({ fill: Number.parseInt(color.slice(1), 16) }),
    setStrokeRGBColor: (color: string) => set({ stroke: Number.parseInt(color.slice(1), 16) }),
    setFillColorN: () => set({ fill: PICTURE }),
    setStrokeColorN: () => set({ stroke: PICTURE }),
    setLineWidth: (LW: number) => set({ LW }),
    clip: () => clipNextPath(false),
    eoClip: () => clipNextPath(true),
    constructPath: drawPath,
    shadingFill: () => draw(EVERYWHERE, PICTURE, state.ca),
    paintImageXObject: drawImage,
    paintInlineImageXObject: drawImage,
    showText(shown: unknown[]) {
      for (const glyph of shown) if (typeof glyph !== 'number') glyphClips.push(state.clips);
    },
  };
  const byCode = new Map(Object.entries(operations).map(([name, play]) => [OPS[name as keyof typeof OPS], play]));
  for (const [index, code] of fnArray.entries()) byCode.get(code)?.(...((argsArray[index] ?? []) as never[]));
  return glyphClips;
}
