// The boxes that form controls are put together from.
import { anonymousStyle, deriveStyle } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { blockChildren } from '../block-container.js';
import type { Box } from '../box.js';
import { anonymous, blockBox, isInlineLevel, type RawItem, type Source, text, ZERO_WIDTH_SPACE } from '../content.js';
import { atomicStyle } from './atomic.js';
import { nativeLook } from './bevels.js';
import { shrunkWidth } from './form-containers.js';

export const FULL = { percent: 100, px: 0 };
export const ONE_LINE = { whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' } as const;
/** For a block that only sets a control's width. */
export const UNSEEN = { visibility: 'hidden', height: 0, overflowX: 'hidden', overflowY: 'hidden' } as const;
const CENTER = { keyword: 'center', safe: false } as const;

/** The source of an anonymous block inside a control. */
export function partOf(control: Source, changes: Partial<ComputedStyle>, parent = control.style): Source {
  return { ...anonymous(control, 'block'), style: deriveStyle(anonymousStyle(parent, 'block'), changes) };
}

export function blockWith(source: Source, content: readonly RawItem[]): Box {
  return blockBox(source, blockChildren(source, content));
}

/** A block of text inside a control. An empty one keeps its line. */
export function textBlock(
  control: Source,
  value: string,
  changes: Partial<ComputedStyle>,
  parent = control.style,
): Box {
  const block = partOf(control, changes, parent);
  return blockWith(block, [text(value || ZERO_WIDTH_SPACE, block.style)]);
}

/** A row whose parts are centred in the control's height. As a block it still takes only the width that it needs. */
export function centredRow({ style, origin, treeOrder, semantics }: Source, children: readonly Box[]): Box {
  const isInline = isInlineLevel(atomicStyle(style));
  const rowStyle = deriveStyle(nativeLook(style), {
    display: isInline ? 'inline-flex' : 'flex',
    flexDirection: 'row',
    flexWrap: 'nowrap',
    alignItems: CENTER,
    columnGap: 'normal',
    width: shrunkWidth(style),
  });
  return { kind: 'flex', style: rowStyle, origin, treeOrder, semantics, children };
}

export function compressible(box: Box): Box {
  return { ...box, isCompressible: true };
}

/** In ems. Without a `widest`, a field is measured in digits. */
interface CharacterWidths {
  readonly digit: number;
  readonly average: number;
  readonly widest: number | undefined;
}

const SANS_SERIF: CharacterWidths = { digit: 0.5562, average: 0.5796, widest: 3.278 };
const SERIF: CharacterWidths = { digit: 0.5, average: 0.5552, widest: 3.34 };
const MONOSPACE: CharacterWidths = { digit: 0.6001, average: 0.6001, widest: 1.22 };

/** Fonts are not loaded yet, so these are the figures of the three default families. */
function characterWidths({ fontFamily }: ComputedStyle): CharacterWidths {
  const names = fontFamily.join();
  const isSerif = !/sans|arial|helvetica/.test(names) && /serif|times|tinos/.test(names);
  const widths = /mono|courier|cousine/.test(names) ? MONOSPACE : isSerif ? SERIF : SANS_SERIF;
  // Chromium does not trust the average width in fonts of these names.
  const countsDigits = /^(?:courier|helvetica|times|geneva|monaco|lucida grande)$/.test(fontFamily[0]);
  return countsDigits ? { digit: widths.digit, average: widths.digit, widest: undefined } : widths;
}

export function digitsWide(style: ComputedStyle, count: number): number {
  return Math.ceil(count * characterWidths(style).digit * style.fontSize);
}

export function charactersWide(style: ComputedStyle, count: number): number {
  const { average, widest } = characterWidths(style);
  const exact = average * style.fontSize;
  return Math.ceil(count * (widest ? Math.max(exact, Math.round(exact)) : exact));
}

/** A text field has room for one of the font's widest characters, and for the rest at the average width. */
export function fieldWidth(style: ComputedStyle, size: number): number {
  const { widest } = characterWidths(style);
  return widest ? charactersWide(style, size - 1) + Math.round(widest * style.fontSize) : digitsWide(style, size);
}
