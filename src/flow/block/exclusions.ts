// The room that floats take from the lines and blocks beside them.
// https://drafts.csswg.org/css2/#float-position
import { EPSILON } from '../model/space.js';

export type Side = 'left' | 'right';

/** The stretch between the floats. */
export interface Band {
  readonly left: number;
  readonly right: number;
}

/** A float's margin box: `edge` is the side that faces the text. */
interface Exclusion {
  readonly side: Side;
  readonly edge: number;
  readonly top: number;
  readonly bottom: number;
}

/**
 * The floats of one block formatting context on one page, in its coordinates. It is a list that is only ever added
 * to at the front, so going back to an earlier state costs nothing.
 */
export class Exclusions {
  static readonly NONE = new Exclusions(undefined, undefined);
  readonly #newest: Exclusion | undefined;
  readonly #earlier: Exclusions | undefined;
  /** A shortcut for searches: the list from the nearest earlier float that ends lower than the newest. */
  readonly #lower: Exclusions | undefined;
  /** Another shortcut, spaced as in a skew binary list (Myers, 1983), so that any earlier float is a few steps away. */
  readonly #far: Exclusions;
  /** The highest top among those that `#far` skips. */
  readonly #farTop: number;
  readonly #count: number;
  readonly #newestBottom: number;
  readonly #leftBottom: number;
  readonly #rightBottom: number;
  /** No float may start above an earlier one. */
  readonly lastTop: number;

  private constructor(newest: Exclusion | undefined, earlier: Exclusions | undefined) {
    this.#newest = newest;
    this.#earlier = earlier;
    const bottom = (side: Side): number =>
      Math.max(earlier?.bottomOf(side) ?? -Infinity, newest?.side === side ? newest.bottom : -Infinity);
    this.#leftBottom = bottom('left');
    this.#rightBottom = bottom('right');
    this.lastTop = newest?.top ?? -Infinity;
    this.#count = earlier ? earlier.#count + 1 : 0;
    this.#newestBottom = newest?.bottom ?? Infinity;
    let lower = earlier;
    while (lower && lower.#newestBottom <= this.#newestBottom) lower = lower.#lower;
    this.#lower = lower;
    const far = earlier ? earlier.#far : this;
    const joins = earlier !== undefined && earlier.#count - far.#count === far.#count - far.#far.#count;
    this.#far = joins ? far.#far : (earlier ?? this);
    this.#farTop = joins ? Math.min(this.lastTop, earlier.#farTop, far.#farTop) : (newest?.top ?? Infinity);
  }

  with(exclusion: Exclusion): Exclusions {
    return new Exclusions(exclusion, this);
  }

  /** Where a box with this `clear` may start. */
  bottomOf(clear: Side | 'both' | 'none'): number {
    if (clear === 'both') return Math.max(this.#leftBottom, this.#rightBottom);
    return clear === 'left' ? this.#leftBottom : clear === 'right' ? this.#rightBottom : -Infinity;
  }

  /** What the floats leave of `within`, from `top` down through `height`. */
  narrow(within: Band, top: number, height: number): Band {
    if (this.bottomOf('both') <= top + EPSILON) return within;
    let { left, right } = within;
    for (const float of this.#beside(top, height)) {
      if (float.side === 'left') left = Math.max(left, float.edge);
      else right = Math.min(right, float.edge);
    }
    return left === within.left && right === within.right ? within : { left, right };
  }

  /** The next place below `top` where the band may widen. */
  nextOpening(top: number, height: number): number {
    return this.#beside(top, height).reduce((lowest, float) => Math.min(lowest, float.bottom), Infinity);
  }

  #beside(top: number, height: number): Exclusion[] {
    const found: Exclusion[] = [];
    const bottom = top + Math.max(height, 2 * EPSILON);
    for (let at: Exclusions | undefined = this; at && at.bottomOf('both') > top + EPSILON; ) {
      const float = at.#newest as Exclusion;
      if (float.bottom > top + EPSILON && float.top < bottom - EPSILON && float.bottom > float.top) found.push(float);
      if (float.bottom <= top + EPSILON) at = at.#lower;
      else at = at.#farTop >= bottom - EPSILON ? at.#far : at.#earlier;
    }
    return found;
  }
}
