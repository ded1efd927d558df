// HTML's `<font>`, with the attributes that Prawn adds to it, and Prawn's `<color>`.
// https://html.spec.whatwg.org/multipage/rendering.html#phrasing-content-3
import { numberAttribute } from '../attribute-values.js';
import type { Element, HtmlDocument } from '../element.js';
import { colorHint, cssString, declare, type Hints } from './values.js';

const SIZE_KEYWORDS = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];
const GENERIC_FAMILIES = /^(serif|sans-serif|monospace|cursive|fantasy|system-ui)$/i;

export const FONT_HINTS: Hints = {
  color: colorHint('color'),
  face: fontFamily,
  name: fontFamily,
  size: (value, _, { dialect }) => declare('font-size', fontSize(value, dialect)),
  character_spacing(_, font) {
    const points = numberAttribute(font, 'character_spacing');
    return points === undefined ? '' : `letter-spacing:${points}pt;`;
  },
};

export const COLOR_HINTS: Hints = {
  rgb: (value, ...rest) => colorHint('color')(value.replace(/^\s*(?=[\da-f]{3}\s*$)/i, '#'), ...rest),
  c: inkColor,
  m: inkColor,
  y: inkColor,
  k: inkColor,
};

function fontFamily(value: string): string {
  const names = value.split(',').map((name) => name.replace(/["';]/g, '').trim());
  const families = names.filter(Boolean).map((name) => (GENERIC_FAMILIES.test(name) ? name : cssString(name)));
  return declare('font-family', families.join(',') || undefined);
}

/** From 1 to 7, or signed, a size is on HTML's scale. Any other is Prawn's, in points. */
function fontSize(value: string, dialect: HtmlDocument['dialect']): string | undefined {
  const match = /^\s*([+-]?)(\d{1,6}(?:\.\d+)?)/.exec(value);
  if (!match) return undefined;
  const [, sign, digits] = match;
  if (!sign && (dialect === 'prawn' || Number(digits) > SIZE_KEYWORDS.length)) return `${digits}pt`;
  const step = Number.parseInt(sign + digits, 10) + (sign ? 3 : 0);
  return SIZE_KEYWORDS[Math.max(1, Math.min(SIZE_KEYWORDS.length, step)) - 1];
}

function inkColor(_: string, color: Element): string {
  const inks = ['c', 'm', 'y', 'k'].map((ink) => `${numberAttribute(color, ink) ?? 0}%`);
  return `color:device-cmyk(${inks.join(' ')});`;
}
