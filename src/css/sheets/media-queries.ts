// Media Queries 4 and 5, answered as Chromium answers them when it prints.
// https://drafts.csswg.org/mediaqueries-5/#mq-syntax
import type { Size } from '../../core/geometry.js';
import {
  type Component,
  type Components,
  isDelim,
  keywordOf,
  sourceOf,
  splitAtCommas,
  withoutWhitespace,
} from '../syntax/components.js';
import { parseAbsoluteLength } from '../values/absolute-length.js';
import { evaluateCondition, not, type Truth } from './condition.js';

/** What media queries see. The type is `print` by default. */
export interface Medium extends Size {
  readonly type?: 'print' | 'screen';
}

interface RangeFeature {
  actual(viewport: Size): number;
  parse(text: string): number | undefined;
}

/** In print, Chromium reports 300 dpi, and the screen that it assumes when it has none. */
const DOTS_PER_PIXEL = 300 / 96;
const SCREEN: Size = { width: 800, height: 600 };
const RESOLUTION_UNITS: Readonly<Record<string, number>> = { dppx: 1, x: 1, dpi: 1 / 96, dpcm: 2.54 / 96 };
/** Lengths this close are equal, as they are in the browser's layout units. */
const LENGTH_TOLERANCE = 1 / 64;

const WIDTH: RangeFeature = { actual: ({ width }) => width, parse: parseAbsoluteLength };
const HEIGHT: RangeFeature = { actual: ({ height }) => height, parse: parseAbsoluteLength };
const ASPECT_RATIO: RangeFeature = { actual: ({ width, height }) => width / height, parse: parseRatio };

const RANGE_FEATURES = new Map<string, RangeFeature>([
  ['width', WIDTH],
  ['height', HEIGHT],
  ['aspect-ratio', ASPECT_RATIO],
  ['device-width', { ...WIDTH, actual: () => WIDTH.actual(SCREEN) }],
  ['device-height', { ...HEIGHT, actual: () => HEIGHT.actual(SCREEN) }],
  ['device-aspect-ratio', { ...ASPECT_RATIO, actual: () => ASPECT_RATIO.actual(SCREEN) }],
  ['resolution', { actual: () => DOTS_PER_PIXEL, parse: parseResolution }],
  ['-webkit-device-pixel-ratio', { actual: () => DOTS_PER_PIXEL, parse: parseRatio }],
  ['color', { actual: () => 8, parse: parseRatio }],
  ['color-index', { actual: () => 0, parse: parseRatio }],
  ['monochrome', { actual: () => 0, parse: parseRatio }],
  ['-webkit-transform-3d', { actual: () => 1, parse: parseRatio }],
  ['grid', { actual: () => 0, parse: parseRatio }],
]);

/** The values of each feature. The first is the one that holds on paper. */
const DISCRETE_FEATURES = new Map<string, readonly string[]>([
  ['hover', ['none', 'hover']],
  ['any-hover', ['none', 'hover']],
  ['pointer', ['none', 'coarse', 'fine']],
  ['any-pointer', ['none', 'coarse', 'fine']],
  ['update', ['none', 'slow', 'fast']],
  ['scripting', ['none', 'initial-only', 'enabled']],
  ['overflow-block', ['paged', 'none', 'scroll']],
  ['overflow-inline', ['none', 'scroll']],
  ['color-gamut', ['srgb', 'p3', 'rec2020']],
  ['dynamic-range', ['standard', 'high']],
  ['display-mode', ['browser', 'fullscreen', 'standalone', 'minimal-ui', 'picture-in-picture']],
  ['forced-colors', ['none', 'active']],
  ['prefers-color-scheme', ['light', 'dark']],
  ['prefers-contrast', ['no-preference', 'more', 'less', 'custom']],
  ['prefers-reduced-motion', ['no-preference', 'reduce']],
  ['prefers-reduced-transparency', ['no-preference', 'reduce']],
]);

export function matchesMedia(queryList: Components, viewport: Medium): boolean {
  const queries = splitAtCommas(withoutWhitespace(queryList));
  if (queries.length === 1 && queries[0].length === 0) return true;
  return queries.some((query) => evaluateQuery(query, viewport) === true);
}

function evaluateQuery(query: Components, viewport: Medium): Truth | undefined {
  const test = (term: Component): Truth => (term.kind === '(' ? evaluateFeature(term.children, viewport) : 'unknown');
  const modifier = keywordOf(query[0]);
  const [first, and, ...condition] = modifier === 'not' || modifier === 'only' ? query.slice(1) : query;
  const type = keywordOf(first);
  if (type === undefined) return evaluateCondition(query, test);
  if (/^(?:not|only|and|or|layer)$/.test(type)) return undefined;
  if (and && (keywordOf(and) !== 'and' || keywordOf(condition[1]) === 'or')) return undefined;
  const features = and ? evaluateCondition(condition, test) : true;
  if (features === undefined) return undefined;
  const truth = (type === (viewport.type ?? 'print') || type === 'all') && features;
  return modifier === 'not' ? not(truth) : truth;
}

function evaluateFeature(contents: Components, viewport: Size): Truth {
  const parts = withoutWhitespace(contents);
  const name = keywordOf(parts[0]);
  if (name === undefined || (parts.length > 1 && !isDelim(parts[1], ':'))) return evaluateRange(contents, viewport);
  const value =
    parts.length > 1
      ? sourceOf(contents.slice(contents.indexOf(parts[2])))
          .trim()
          .toLowerCase()
      : undefined;
  const keywords = name === 'orientation' ? orientations(viewport) : DISCRETE_FEATURES.get(name);
  if (!keywords) return evaluatePlain(name, value, viewport);
  if (value === undefined) return keywords[0] !== 'none' && keywords[0] !== 'no-preference';
  return keywords.includes(value) ? value === keywords[0] : 'unknown';
}

function orientations({ width, height }: Size): readonly string[] {
  return width > height ? ['landscape', 'portrait'] : ['portrait', 'landscape'];
}

/** `(color)`, `(width: 40em)` and `(min-width: 40em)`. */
function evaluatePlain(name: string, value: string | undefined, viewport: Size): Truth {
  const [, vendor = '', bound, bareName] = /^(-webkit-)?(?:(min|max)-)?(.*)$/s.exec(name) as RegExpExecArray;
  const feature = RANGE_FEATURES.get(vendor + bareName);
  if (!feature) return 'unknown';
  if (value === undefined) return bound ? 'unknown' : feature.actual(viewport) !== 0;
  return compare(feature, bound ? (bound === 'min' ? '>=' : '<=') : '=', value, viewport);
}

/** `(width >= 40em)`, `(40em <= width)` and `(40em <= width < 60em)`. */
function evaluateRange(contents: Components, viewport: Size): Truth {
  const terms = sourceOf(contents)
    .toLowerCase()
    .split(/([<>]=?|=)/)
    .map((term) => term.trim());
  const named = RANGE_FEATURES.get(terms[0]);
  if (named) return terms.length === 3 ? compare(named, terms[1], terms[2], viewport) : 'unknown';
  const feature = RANGE_FEATURES.get(terms[2]);
  if (!feature) return 'unknown';
  const mirrored = terms[1].replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
  const first = compare(feature, mirrored, terms[0], viewport);
  if (terms.length === 3) return first;
  if (terms.length !== 5 || terms[1] === '=' || terms[1][0] !== terms[3][0]) return 'unknown';
  const second = compare(feature, terms[3], terms[4], viewport);
  return first === 'unknown' || second === 'unknown' ? 'unknown' : first && second;
}

function compare(feature: RangeFeature, operator: string, text: string, viewport: Size): Truth {
  const value = feature.parse(text);
  if (value === undefined) return 'unknown';
  const difference = feature.actual(viewport) - value;
  const tolerance = feature.parse === parseAbsoluteLength ? LENGTH_TOLERANCE : 1e-6;
  if (Math.abs(difference) <= tolerance) return operator.endsWith('=');
  return operator.startsWith(difference < 0 ? '<' : '>');
}

/** `16 / 9`, or one number. */
function parseRatio(text: string): number | undefined {
  const [numerator, denominator = 1, excess] = text.split('/').map(Number);
  const ratio = numerator / denominator;
  return text === '' || excess !== undefined || !(ratio >= 0) ? undefined : ratio;
}

function parseResolution(text: string): number | undefined {
  const match = /^([\d.]+)(dppx|x|dpi|dpcm)$/.exec(text);
  return match ? Number(match[1]) * RESOLUTION_UNITS[match[2]] : undefined;
}
