// Media Queries 4 and 5, answered as Chromium answers them when it prints.
// https://drafts.csswg.org/mediaqueries-5/#mq-syntax

import type { Size } from '../../core/geometry.js';
import { type Component, type Components, keywordOf, splitAtCommas, withoutWhitespace } from '../syntax/components.js';
import { parseAbsoluteLength } from '../values/absolute-length.js';
import { evaluateCondition, not, type Truth } from './condition.js';
import { ASPECT_RATIO, evaluateFeature, HEIGHT, parseRatio, type RangeFeature, WIDTH } from './query-features.js';

/** What media queries see. The type is `print` by default. */
export interface Medium extends Size {
  readonly type?: 'print' | 'screen';
}

/** In print, Chromium reports 300 dpi, and the screen that it assumes when it has none. */
const DOTS_PER_PIXEL = 300 / 96;
const SCREEN: Size = { width: 800, height: 600 };
const RESOLUTION_UNITS: Readonly<Record<string, number>> = { dppx: 1, x: 1, dpi: 1 / 96, dpcm: 2.54 / 96 };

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
  const subject = {
    size: viewport,
    ranges: RANGE_FEATURES,
    keywords: DISCRETE_FEATURES,
    parseLength: parseAbsoluteLength,
  };
  const test = (term: Component): Truth => (term.kind === '(' ? evaluateFeature(term.children, subject) : 'unknown');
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

function parseResolution(text: string): number | undefined {
  const match = /^([\d.]+)(dppx|x|dpi|dpcm)$/.exec(text);
  return match ? Number(match[1]) * RESOLUTION_UNITS[match[2]] : undefined;
}
