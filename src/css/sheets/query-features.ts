// The features that media queries and container queries test, such as `(width >= 40em)`.
// https://drafts.csswg.org/mediaqueries-5/#mq-features
import type { Size } from '../../core/geometry.js';
import { type Components, isDelim, keywordOf, sourceOf, withoutWhitespace } from '../syntax/components.js';
import type { Truth } from './condition.js';

export interface RangeFeature {
  actual(size: Size): number;
  /** Left out for a length. */
  parse?(text: string): number | undefined;
}

/** What a query asks about: the page, or a container. */
export interface QuerySubject {
  readonly size: Size;
  readonly ranges: ReadonlyMap<string, RangeFeature>;
  /** The values of each discrete feature but `orientation`. The first is the one that holds. */
  readonly keywords: ReadonlyMap<string, readonly string[]>;
  parseLength(text: string): number | undefined;
}

/** Lengths this close are equal, as they are in the browser's layout units. */
const LENGTH_TOLERANCE = 1 / 64;

export const WIDTH: RangeFeature = { actual: ({ width }) => width };
export const HEIGHT: RangeFeature = { actual: ({ height }) => height };
export const ASPECT_RATIO: RangeFeature = { actual: ({ width, height }) => width / height, parse: parseRatio };

/** `contents` are those of the parentheses. */
export function evaluateFeature(contents: Components, subject: QuerySubject): Truth {
  const parts = withoutWhitespace(contents);
  const name = keywordOf(parts[0]);
  if (name === undefined || (parts.length > 1 && !isDelim(parts[1], ':'))) return evaluateRange(contents, subject);
  const value =
    parts.length > 1
      ? sourceOf(contents.slice(contents.indexOf(parts[2])))
          .trim()
          .toLowerCase()
      : undefined;
  const keywords = name === 'orientation' ? orientations(subject.size) : subject.keywords.get(name);
  if (!keywords) return evaluatePlain(name, value, subject);
  if (value === undefined) return keywords[0] !== 'none' && keywords[0] !== 'no-preference';
  return keywords.includes(value) ? value === keywords[0] : 'unknown';
}

function orientations({ width, height }: Size): readonly string[] {
  return width > height ? ['landscape', 'portrait'] : ['portrait', 'landscape'];
}

/** `(color)`, `(width: 40em)` and `(min-width: 40em)`. */
function evaluatePlain(name: string, value: string | undefined, subject: QuerySubject): Truth {
  const [, vendor = '', bound, bareName] = /^(-webkit-)?(?:(min|max)-)?(.*)$/s.exec(name) as RegExpExecArray;
  const feature = subject.ranges.get(vendor + bareName);
  if (!feature) return 'unknown';
  if (value === undefined) return bound ? 'unknown' : feature.actual(subject.size) !== 0;
  return compare(feature, bound ? (bound === 'min' ? '>=' : '<=') : '=', value, subject);
}

/** `(width >= 40em)`, `(40em <= width)` and `(40em <= width < 60em)`. */
function evaluateRange(contents: Components, subject: QuerySubject): Truth {
  const terms = sourceOf(contents)
    .toLowerCase()
    .split(/([<>]=?|=)/)
    .map((term) => term.trim());
  const named = subject.ranges.get(terms[0]);
  if (named) return terms.length === 3 ? compare(named, terms[1], terms[2], subject) : 'unknown';
  const feature = subject.ranges.get(terms[2]);
  if (!feature) return 'unknown';
  const mirrored = terms[1].replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
  const first = compare(feature, mirrored, terms[0], subject);
  if (terms.length === 3) return first;
  if (terms.length !== 5 || terms[1] === '=' || terms[1][0] !== terms[3][0]) return 'unknown';
  const second = compare(feature, terms[3], terms[4], subject);
  return first === 'unknown' || second === 'unknown' ? 'unknown' : first && second;
}

function compare(feature: RangeFeature, operator: string, text: string, subject: QuerySubject): Truth {
  const value = (feature.parse ?? subject.parseLength)(text);
  if (value === undefined) return 'unknown';
  const difference = feature.actual(subject.size) - value;
  const tolerance = feature.parse ? 1e-6 : LENGTH_TOLERANCE;
  if (Math.abs(difference) <= tolerance) return operator.endsWith('=');
  return operator.startsWith(difference < 0 ? '<' : '>');
}

/** `16 / 9`, or one number. */
export function parseRatio(text: string): number | undefined {
  const [numerator, denominator = 1, excess] = text.split('/').map(Number);
  const ratio = numerator / denominator;
  return text === '' || excess !== undefined || !(ratio >= 0) ? undefined : ratio;
}
