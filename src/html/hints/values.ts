// Turns attribute values into CSS. Every value is checked or escaped, so that none can inject a declaration.
// https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-dimension-values
// https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-a-legacy-colour-value
import type { Element, HtmlDocument } from '../element.js';

/** Returns the declarations that one attribute stands for, each with its semicolon. */
export type Hint = (value: string, element: Element, document: HtmlDocument) => string;

/** By the attribute's name. */
export type Hints = Readonly<Record<string, Hint | undefined>>;

export function declare(property: string, value: string | undefined): string {
  return value === undefined ? '' : `${property}:${value};`;
}

export function cssString(text: string): string {
  return `"${text.replace(/["\\\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

/** HTML §2.3.4.4: pixels or a percentage. Whatever follows the number is ignored. */
function dimension(value: string): string | undefined {
  const match = /^\s*\+?(\d{1,9}(?:\.\d+)?)\.?(%?)/.exec(value);
  return match ? `${Number(match[1])}${match[2] || 'px'}` : undefined;
}

export function nonNegativeInteger(value: string): number | undefined {
  const number = Number.parseInt(value, 10);
  return number >= 0 && number < 2 ** 31 ? number : undefined;
}

export function lengthHint(...properties: string[]): Hint {
  return (value) => properties.map((property) => declare(property, dimension(value))).join('');
}

export function nonZeroLengthHint(property: string): Hint {
  return (value) => (Number.parseFloat(value) > 0 ? declare(property, dimension(value)) : '');
}

/** Chooses among declarations by a keyword in any case. */
export function keywordHint(choices: Readonly<Record<string, string>>, otherwise = ''): Hint {
  return (value) => {
    const keyword = value.trim().toLowerCase();
    return Object.hasOwn(choices, keyword) ? choices[keyword] : otherwise;
  };
}

export function colorHint(property: string): Hint {
  return (value) => declare(property, legacyColor(value));
}

/** HTML §2.3.6: anything but a colour's name is forced into hexadecimal digits, as `ff0000` with no `#` is. */
export function legacyColor(value: string): string | undefined {
  const text = value.trim().toLowerCase();
  if (text === '' || text === 'transparent') return undefined;
  // Every colour name has a letter after `f`. Such a word is passed on, and the CSS parser checks that it is a name.
  if (/^#[\da-f]{3}$/.test(text) || /^(?=.*[g-z])[a-z]+$/.test(text)) return text;
  const digits = text
    .slice(0, 128)
    .replace(/^#/, '')
    .replace(/[^\da-f]/g, '0');
  const length = Math.ceil(digits.length / 3) || 1;
  let channels = [0, 1, 2].map((i) =>
    digits
      .slice(i * length, (i + 1) * length)
      .padEnd(length, '0')
      .slice(-8),
  );
  while (channels.every((channel) => channel.length > 2 && channel[0] === '0')) {
    channels = channels.map((channel) => channel.slice(1));
  }
  return `#${channels.map((channel) => channel.slice(0, 2).padStart(2, '0')).join('')}`;
}

export const BACKGROUND_HINTS: Hints = {
  bgcolor: colorHint('background-color'),
  background: (value) => (value.trim() ? `background-image:url(${cssString(value.trim())});` : ''),
};

/** `align` on a `div` or a part of a table aligns the blocks in it as well as the text. */
export const alignBlocks: Hint = keywordHint({
  left: 'text-align:-webkit-left;',
  right: 'text-align:-webkit-right;',
  center: 'text-align:-webkit-center;',
  middle: 'text-align:-webkit-center;',
  absmiddle: 'text-align:center;',
  justify: 'text-align:justify;',
});
