import type { Path, PathSegment } from '../graphics/canvas.js';
import type { Modules } from './symbology.js';

/**
 * The edge of the dark modules, to be filled by the even-odd rule. Squares drawn side by side would show seams.
 *
 * The edge turns wherever an odd number of dark modules meet. Along each line of the grid those corners pair up, so
 * going across and down in turn, from partner to partner, closes a loop.
 */
export function outlineOf({ columns, rows, dark }: Modules): Path {
  const at = (x: number, y: number): number =>
    x >= 0 && x < columns && y >= 0 && y < rows ? dark[y * columns + x] : 0;
  const stride = columns + 1;
  const [across, down] = [new Partners(), new Partners()];
  for (let y = 0; y <= rows; y++) {
    for (let x = 0; x <= columns; x++) {
      if ((at(x - 1, y - 1) + at(x, y - 1) + at(x - 1, y) + at(x, y)) % 2 === 0) continue;
      across.add(y * stride + x, y);
      down.add(y * stride + x, x);
    }
  }
  const path: PathSegment[] = [];
  for (const start of across.unvisited()) {
    let corner = start;
    do {
      const next = across.take(corner);
      const y = Math.floor(corner / stride);
      path.push([corner === start ? 'M' : 'L', corner % stride, y], ['L', next % stride, y]);
      corner = down.take(next);
    } while (corner !== start);
    path.push(['Z']);
  }
  return path;
}

/** Pairs the corners on each line in the order they come. */
class Partners {
  readonly #partners = new Map<number, number>();
  readonly #waiting = new Map<number, number>();

  add(corner: number, line: number): void {
    const other = this.#waiting.get(line);
    if (other === undefined) {
      this.#waiting.set(line, corner);
      return;
    }
    this.#waiting.delete(line);
    this.#partners.set(other, corner).set(corner, other);
  }

  /** Returns the corner's partner, and removes the pair. */
  take(corner: number): number {
    const partner = this.#partners.get(corner) as number;
    this.#partners.delete(corner);
    this.#partners.delete(partner);
    return partner;
  }

  unvisited(): Iterable<number> {
    return this.#partners.keys();
  }
}
