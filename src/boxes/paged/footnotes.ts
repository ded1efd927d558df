// The default content of footnote calls and markers.
// https://drafts.csswg.org/css-gcpm-3/#footnotes
import { deriveStyle } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { ContentItem } from '../../css/values/types.js';
import { FOOTNOTE } from '../generated/counters.js';

const NUMBER: ContentItem = { kind: 'counter', name: FOOTNOTE, style: 'decimal' };
const DEFAULT_CONTENT: Record<'call' | 'marker', readonly ContentItem[]> = {
  call: [NUMBER],
  marker: [NUMBER, { kind: 'text', text: '. ' }],
};

/** CSS Generated Content for Paged Media §2.6 and §2.7: a call or a marker shows the note's number by default. */
export function footnotePart(style: ComputedStyle, part: 'call' | 'marker'): ComputedStyle {
  return style.content === 'normal' ? deriveStyle(style, { content: DEFAULT_CONTENT[part] }) : style;
}
