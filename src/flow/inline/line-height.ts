// CSS 2 §10.8: how tall a line is, and where each baseline on it lies. Offsets grow downwards.
// https://drafts.csswg.org/css2/#line-height

import type { ComputedStyle } from '../../css/computed-style.js';
import { lineHeightOf, textExtent } from '../../css/line-metrics.js';
import { resolveLength } from '../../css/values/length.js';
import type { FlowContext } from '../model/context.js';
import { horizontal, insetsOf } from '../sizing/edges.js';
import type { InlineNode, Piece } from './piece.js';

/** How far something reaches above and below its baseline. */
export interface Extent {
  readonly above: number;
  readonly below: number;
}

/** Boxes whose baselines hang together: the root's, or those in a box aligned to the line's top or bottom. */
interface AlignedSubtree {
  readonly align: 'root' | 'top' | 'bottom';
  above: number;
  below: number;
}

interface Baseline {
  readonly subtree: AlignedSubtree;
  readonly shift: number;
}

/** What `text-box-trim` leaves of a line. https://drafts.csswg.org/css-inline-3/#text-box-edge */
export function textBoxExtent(style: ComputedStyle, { fonts }: FlowContext): Extent {
  const { ascent, descent, xHeight, typeface, size } = fonts.stackFor(style).primary;
  const { over, under } = style.textBoxEdge;
  return {
    above: { text: ascent, cap: typeface.capHeight * size, ex: xHeight }[over],
    below: under === 'text' ? descent : 0,
  };
}

export class LineHeights {
  readonly #style: ComputedStyle;
  readonly #context: FlowContext;
  readonly #root: Baseline = { subtree: { align: 'root', above: -Infinity, below: -Infinity }, shift: 0 };
  #baselines: Map<InlineNode | Piece, Baseline> | undefined;
  #floating: AlignedSubtree[] | undefined;

  constructor(
    pieces: readonly Piece[],
    style: ComputedStyle,
    context: FlowContext,
    atomic: (piece: Piece) => Extent & { readonly atTop: boolean },
  ) {
    this.#style = style;
    this.#context = context;
    // A list item has a strut in any mode.
    if (!context.lineHeightQuirk || style.display === 'list-item') this.#include(this.#root, this.#strut(style));
    let covered: Piece | undefined;
    for (const piece of pieces) {
      const baseline = this.#baselineOf(piece.node);
      if (piece.kind === 'atomic') {
        const extent = atomic(piece);
        this.#include(this.#align(piece, piece.style, piece.node, extent, extent.atTop), extent);
      } else if (piece.kind === 'break') {
        // A `<br>` has the height of the box around it, whatever its own style says.
        if (this.#isBare(baseline)) this.#include(baseline, this.#strut(piece.node?.box.style ?? style));
      } else if (piece.text !== '') {
        if (piece.style !== covered?.style || piece.node !== covered.node)
          this.#include(baseline, this.#strut(piece.style));
        covered = piece;
        if (piece.style.textEmphasisStyle !== 'none') this.#includeEmphasis(baseline, piece.style);
        if (piece.style.lineHeight === 'normal') this.#includeFallbacks(baseline, piece);
      }
    }
    this.#settle();
  }

  get height(): number {
    return this.#root.subtree.above + this.#root.subtree.below;
  }

  /** From the top of the line to the baseline of an inline box, an atomic inline, or the line itself. */
  baseline(of?: InlineNode | Piece): number {
    const { subtree, shift } = (of && this.#baselines?.get(of)) ?? this.#root;
    return shift + (subtree.align === 'bottom' ? this.height - subtree.below : subtree.above);
  }

  #strut(style: ComputedStyle): Extent {
    return textExtent(style, this.#context.fonts.stackFor(style).primary);
  }

  #isBare({ subtree }: Baseline): boolean {
    return !this.#context.lineHeightQuirk || subtree.above === -Infinity;
  }

  #include({ subtree, shift }: Baseline, { above, below }: Extent): void {
    subtree.above = Math.max(subtree.above, above - shift);
    subtree.below = Math.max(subtree.below, below + shift);
  }

  /** Emphasis marks use the leading, and make the line taller only where that is too little. */
  #includeEmphasis(baseline: Baseline, style: ComputedStyle): void {
    const { ascent, descent } = this.#context.fonts.stackFor(style).primary;
    const mark = Math.round(style.fontSize / 2);
    const isOver = style.textEmphasisPosition === 'over';
    this.#include(
      baseline,
      isOver ? { above: ascent + mark, below: -Infinity } : { above: -Infinity, below: descent + mark },
    );
  }

  #includeFallbacks(baseline: Baseline, { shaped, style }: Piece): void {
    for (const { font } of shaped.runs) this.#include(baseline, textExtent(style, font));
  }

  #baselineOf(node: InlineNode | undefined): Baseline {
    if (!node) return this.#root;
    const known = this.#baselines?.get(node);
    if (known) return known;
    const { style } = node.box;
    const extent = this.#strut(style);
    const baseline = this.#align(node, style, node.parent, extent, false);
    if (!this.#context.lineHeightQuirk || horizontal(insetsOf(style, 100)) > 0) this.#include(baseline, extent);
    return baseline;
  }

  #align(
    key: InlineNode | Piece,
    style: ComputedStyle,
    parent: InlineNode | undefined,
    extent: Extent,
    atTop: boolean,
  ): Baseline {
    const align = atTop ? 'top' : style.verticalAlign;
    const around = this.#baselineOf(parent);
    let baseline: Baseline;
    if (align === 'top' || align === 'bottom') {
      baseline = { subtree: { align, above: -Infinity, below: -Infinity }, shift: 0 };
      this.#floating ??= [];
      this.#floating.push(baseline.subtree);
    } else
      baseline = {
        subtree: around.subtree,
        shift: around.shift + this.#shift(style, parent?.box.style ?? this.#style, extent),
      };
    this.#baselines ??= new Map();
    this.#baselines.set(key, baseline);
    return baseline;
  }

  #shift(style: ComputedStyle, parent: ComputedStyle, { above, below }: Extent): number {
    const align = style.verticalAlign;
    if (align === 'baseline') return 0;
    const { fonts } = this.#context;
    if (typeof align !== 'string') return -resolveLength(align, lineHeightOf(style, fonts.stackFor(style).primary));
    const font = fonts.stackFor(parent).primary;
    if (align === 'sub') return parent.fontSize / 5 + 1;
    if (align === 'super') return -(parent.fontSize / 3 + 1);
    if (align === 'text-top') return above - font.ascent;
    if (align === 'text-bottom') return font.descent - below;
    return (above - below - font.xHeight) / 2;
  }

  /** Makes the line tall enough for the boxes that are aligned to its edges. */
  #settle(): void {
    const root = this.#root.subtree;
    if (root.above === -Infinity) root.above = root.below = 0;
    for (const subtree of this.#floating ?? []) {
      if (subtree.above === -Infinity) subtree.above = subtree.below = 0;
      const excess = Math.max(0, subtree.above + subtree.below - this.height);
      if (subtree.align === 'top') root.below += excess;
      else root.above += excess;
    }
  }
}
