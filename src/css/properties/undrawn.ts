// The properties outside the table: those that we cannot draw, and those that mean nothing on paper.
import { classifyPrintEngineProperty } from './print-engines.js';

/** Properties that we cannot draw, each with its harmless values. A name that ends in `*` is a prefix. */
export const UNSUPPORTED: Readonly<Record<string, string>> = {
  'baseline-source': 'auto',
  'border-shape': 'none',
  'box-direction': 'normal',
  'box-ordinal-group': '1',
  'box-reflect': 'none',
  'column-height': 'auto',
  'column-rule-*': 'normal|0|0px',
  'column-wrap': 'auto|nowrap',
  'corner-*': 'round',
  'field-sizing': 'fixed',
  'flex-line-count': '1',
  'font-size-adjust': 'none',
  'font-variant-alternates': 'normal',
  'footnote-display': 'block',
  'hanging-punctuation': 'none',
  'hyphenate-character': 'auto',
  'hyphenate-limit-chars': 'auto',
  'image-orientation': 'from-image',
  'image-resolution': '1dppx',
  'margin-trim': 'none',
  'object-view-box': 'none',
  offset: 'none',
  'offset-path': 'none',
  'position-area': 'none',
  'row-rule*': 'none|0|0px',
  rule: 'none',
  'rule-*': 'none|normal|0|0px',
  'shape-outside': 'none',
  'text-combine-upright': 'none',
  'text-fit': 'none',
  'text-justify': 'auto|inter-word|inter-ideograph',
  'text-security': 'none',
  'text-underline-position': 'auto|from-font',
};

/**
 * Properties that serve screens, speech and motion, or only adjust an unsupported one. Those from `layout-grid` on are
 * Microsoft Word's.
 */
export const IGNORED = `anchor-* animation* app-region behavior buffered-rendering caret*
  color-interpolation* color-rendering color-scheme cursor
  dynamic-range-limit enable-background font-display font-language-override font-optical-sizing
  font-palette font-smooth* font-synthesis* font-variant-emoji footnote-policy forced-color-adjust frame-sizing
  image-rendering ime-mode interactivity interest-* interpolate-size math-* mso-* offset-*
  overflow-anchor overlay overscroll-* page-margin-safety pointer-events position-anchor
  position-try* position-visibility reading-* resize ruby-align ruby-merge ruby-overhang scroll-* scrollbar-* shape-*
  speak* text-autospace text-decoration-skip text-decoration-skip-spaces
  text-orientation text-rendering text-size-adjust text-spacing-trim timeline-* touch-action transition*
  trigger-scope user-* supported-color-schemes view-* window-drag layout-grid* punctuation-wrap
  tab-interval tab-stops text-justify-trim text-kashida* text-line-through text-underline`.split(/\s+/);

const HINTS: Readonly<Record<string, string>> = {
  '-prince-flow': 'Use position: running(name), and content: element(name) in the margin box.',
  background: 'Use a gradient, or an SVG image.',
  'background-image': 'Use a gradient, or an SVG image.',
};

const unprefixed = (name: string): string => name.replace(/^-webkit-/, '');

function covers(pattern: string, name: string): boolean {
  return pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
}

/** Classifies a declaration whose property is not in the table. `name` and `value` are in lower case. */
export function classifyUndrawn(name: string, value: string): 'invalid' | 'unsupported' | 'ignored' {
  const ofPrintEngine = classifyPrintEngineProperty(name, value);
  if (ofPrintEngine) return ofPrintEngine;
  const plain = unprefixed(name);
  const pattern = Object.keys(UNSUPPORTED).find((candidate) => covers(candidate, plain));
  if (pattern) {
    const harmless = `${UNSUPPORTED[pattern]}|initial|inherit|unset|revert|revert-layer`.split('|').includes(value);
    return harmless ? 'ignored' : 'unsupported';
  }
  // A leading `*` or `_` hides a declaration from all but old Internet Explorer.
  return /^[-*_]/.test(name) || IGNORED.some((candidate) => covers(candidate, name)) ? 'ignored' : 'invalid';
}

/** What to do in place of an unsupported property or value, where there is advice to give. */
export function unsupportedHint(property: string): string | undefined {
  const name = unprefixed(property.toLowerCase());
  return Object.hasOwn(HINTS, name) ? HINTS[name] : undefined;
}

/** Functions that are valid in many properties, and that our parsers do not know. */
const UNSUPPORTED_FUNCTION =
  /(?<![\w-])(?:if|attr|calc-size|progress|sibling-(?:index|count)|contrast-color|--[\w-]+)\(/i;
const UNSUPPORTED_KEYWORD = /\b(?:anchor-center|historical-forms|(?:spelling|grammar)-error)\b/i;
const PRINT_ENGINE_VALUE = /(?<![\w-])(?:flow\(|-?prince-|-(?:weasy|ro|ah|fs)-)/i;
const PAGE_FLOAT = /^(?:inside|outside|snap\b|page|next|top\b|bottom\b|column-|inline-footnote|block-(?:start|end))/i;

/** Whether a value that could not be parsed is valid all the same, in a browser or in a print engine. */
export function isUnsupportedValue(property: string, value: string): boolean {
  if (property === 'float' && PAGE_FLOAT.test(value.trim())) return true;
  if (/^flex-(?:wrap|flow)$/.test(property) && /\bbalance\b/i.test(value)) return true;
  return UNSUPPORTED_FUNCTION.test(value) || UNSUPPORTED_KEYWORD.test(value) || PRINT_ENGINE_VALUE.test(value);
}
