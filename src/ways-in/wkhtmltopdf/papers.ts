// The names that `--page-size` takes.
import type { Size } from '../../core/geometry.js';
import { foldedPaper } from '../../core/paper-series.js';
import { PX_PER_MM } from '../../pages/page-geometry.js';
import { oneOf } from './values.js';

function series(letter: string, width: number, height: number, last: number): [string, readonly [number, number]][] {
  return Array.from({ length: last + 1 }, (_, index) => [letter + index, foldedPaper([width, height], index)]);
}

/** Qt's papers, in millimetres. */
const PAPERS: Readonly<Record<string, readonly [width: number, height: number]>> = {
  ...Object.fromEntries([...series('A', 841, 1189, 9), ...series('B', 1000, 1414, 10)]),
  C5E: [163, 229],
  Comm10E: [105, 241],
  DLE: [110, 220],
  Executive: [190.5, 254],
  Folio: [210, 330],
  Ledger: [431.8, 279.4],
  Legal: [215.9, 355.6],
  Letter: [215.9, 279.4],
  Tabloid: [279.4, 431.8],
};

export function paperNamed(name: string): Size {
  const [width, height] = PAPERS[oneOf(name, Object.keys(PAPERS))];
  return { width: width * PX_PER_MM, height: height * PX_PER_MM };
}
