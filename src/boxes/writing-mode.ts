// The part of `writing-mode` that is supported.
// https://drafts.csswg.org/css-writing-modes-4/#block-flow

import type { Warn } from '../core/diagnostics.js';
import type { Draft } from '../core/draft.js';
import { deriveStyle } from '../css/compute-style.js';
import type { Box, Fragment } from './box.js';

/** These stand upright in a vertical line. */
const UPRIGHT = /[\u2e80-\ua4cf\uac00-\ud7af\uf900-\ufaff\uff00-\uffef]/;

/**
 * Vertical writing modes are supported only for a block of plain text that can be turned on its side. Such a block
 * shrinks to the width of its lines. Any other box stays horizontal, with a warning.
 */
export function settleWritingMode(box: Draft<Box>, warn: Warn): void {
  const { style } = box;
  const canTurn = (fragment: Fragment): boolean =>
    fragment.kind === 'text' ? !UPRIGHT.test(fragment.text) : fragment.kind !== 'box';
  if (
    box.kind === 'block' &&
    box.children.every((child) => child.kind === 'paragraph' && child.fragments.every(canTurn))
  ) {
    const shrinks = style.width === 'auto' && style.display !== 'table-cell';
    box.style = deriveStyle(style, { width: shrinks ? 'fit-content' : style.width });
    return;
  }
  const hint = 'Give it to a block that holds only text, or turn the box with transform: rotate().';
  warn(
    'unsupported-css',
    `"writing-mode: ${style.writingMode}" is not supported around other boxes or East Asian text, and is ignored.`,
    { origin: box.origin, hint },
  );
  box.style = deriveStyle(style, { writingMode: 'horizontal-tb' });
}
