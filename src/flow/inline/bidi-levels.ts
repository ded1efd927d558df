// The bidi embedding levels of a paragraph's fragments.
// https://drafts.csswg.org/css-writing-modes-4/#bidi-control-codes
import type { Paragraph } from '../../boxes/box.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isInFlow } from '../../css/predicates.js';
import { bidiLevels } from '../../text/bidi.js';

export interface ParagraphLevels {
  readonly base: number;
  /** The level of a UTF-16 unit of a fragment. */
  levelAt(fragment: number, offset: number): number;
}

/** CSS Writing Modes §2.4.2: the control characters that an inline box stands for, at its start and its end. */
function controls({ unicodeBidi, direction }: ComputedStyle): readonly [string, string] {
  const rtl = direction === 'rtl';
  switch (unicodeBidi) {
    case 'embed':
      return [rtl ? '\u202b' : '\u202a', '\u202c'];
    case 'isolate':
      return [rtl ? '\u2067' : '\u2066', '\u2069'];
    case 'bidi-override':
      return [rtl ? '\u202e' : '\u202d', '\u202c'];
    case 'isolate-override':
      return [rtl ? '\u2068\u202e' : '\u2068\u202d', '\u202c\u2069'];
    case 'plaintext':
      return ['\u2068', '\u2069'];
    default:
      return ['', ''];
  }
}

export function isIsolate({ unicodeBidi }: ComputedStyle): boolean {
  return unicodeBidi.startsWith('isolate') || unicodeBidi === 'plaintext';
}

/** Returns undefined where all the text runs from left to right. */
export function paragraphLevels({ style, fragments }: Paragraph): ParagraphLevels | undefined {
  let text = style.unicodeBidi.endsWith('override') ? controls(style)[0] : '';
  const starts: number[] = [];
  for (const fragment of fragments) {
    starts.push(text.length);
    if (fragment.kind === 'text') text += fragment.text;
    else if (fragment.kind === 'break') text += '\u2028';
    else if (fragment.kind === 'box') text += isInFlow(fragment.box.style) ? '\ufffc' : '';
    else text += controls(fragment.box.style)[fragment.kind === 'open' ? 0 : 1];
  }
  const resolved = bidiLevels(text, style.unicodeBidi === 'plaintext' ? 'auto' : style.direction);
  return (
    resolved && {
      base: resolved.base,
      levelAt: (fragment, offset) => resolved.levels[starts[fragment] + offset] ?? resolved.base,
    }
  );
}
