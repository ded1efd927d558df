// The rules by which one computed value depends on another.
// https://drafts.csswg.org/css-display-3/#transformations
// https://drafts.csswg.org/css2/#dis-pos-flo

import { clamp } from '../../core/geometry.js';
import type { StyleRecord } from '../properties/style-record.js';
import type { Display } from '../values/types.js';
import { applyContainment } from './apply-containment.js';
import { copyStyle } from './style-object.js';

const BLOCKIFIED: ReadonlyMap<string, Display> = new Map([
  ['inline', 'block'],
  ['inline-block', 'block'],
  ['inline-flex', 'flex'],
  ['inline-grid', 'grid'],
  ['inline-table', 'table'],
]);

const LIST_ITEM_DISPLAYS: ReadonlyMap<string, Display> = new Map([
  ['inline list-item', 'inline'],
  ['inline-block list-item', 'inline-block'],
  ['flow-root list-item', 'flow-root'],
]);

const isAbsolute = ({ position }: StyleRecord): boolean => position === 'absolute' || position === 'fixed';
const isTable = ({ display }: StyleRecord): boolean => display === 'table' || display === 'inline-table';

function laysOutItems({ display }: StyleRecord): boolean {
  return display === 'flex' || display === 'grid' || display === 'inline-flex' || display === 'inline-grid';
}

/** Layout sees `inline list-item` and its kin as the display before the space. */
function separateListItem(style: StyleRecord): void {
  style.isListItem = style.display.endsWith('list-item');
  if (style.isListItem) style.display = LIST_ITEM_DISPLAYS.get(style.display) ?? style.display;
}

/** CSS Overflow 4 §5.1: the prefixed clamp needs a vertical `-webkit-box`. A clamp reaches the blocks in its flow. */
function confineLineClamp(style: StyleRecord, parent: StyleRecord): void {
  const { display } = style;
  if (style.maxLines === 'none' && display.startsWith('-webkit-') && style.boxOrient === 'column')
    style.maxLines = style.lineClamp;
  if (display === 'inline' || display === 'contents' || /flex|grid/.test(display)) style.maxLines = 'none';
  style.lineClamp = style.maxLines;
  if (style.maxLines !== 'none' || parent.lineClamp === 'none') return;
  const isInSameFlow =
    /^(?:block|list-item|inline|contents)$/.test(display) && style.float === 'none' && !isAbsolute(style);
  if (isInSameFlow && style.overflowX === 'visible') style.lineClamp = parent.lineClamp;
}

/**
 * Translates `-webkit-box`, the flexbox of 2009, into today's. A plain vertical one only stacks its content, so it
 * becomes a block.
 */
function translateLegacyBox(style: StyleRecord, container: StyleRecord | undefined): void {
  if (container?.isLegacyBox) {
    style.flexGrow = style.flexShrink = style.boxFlex;
    style.flexBasis = 'auto';
  }
  if (style.display !== '-webkit-box' && style.display !== '-webkit-inline-box') return;
  const inline = style.display === '-webkit-inline-box';
  if (style.boxOrient === 'column' && style.boxPack.keyword === 'normal' && style.boxAlign.keyword === 'normal') {
    style.display = inline ? 'inline-block' : 'flow-root';
    return;
  }
  style.display = inline ? 'inline-flex' : 'flex';
  style.isLegacyBox = true;
  style.flexDirection = style.boxOrient;
  style.flexWrap = 'nowrap';
  style.justifyContent = style.boxPack;
  style.alignItems = style.boxAlign;
}

/** Makes the root, floats, positioned boxes and flex or grid items block-level (CSS 2 §9.7 and CSS Display §2.7). */
function blockify(style: StyleRecord, container: StyleRecord | undefined): void {
  const isTakenOut = isAbsolute(style) || typeof style.position === 'object';
  if (isTakenOut) style.float = 'none';
  const blockified = BLOCKIFIED.get(style.display);
  const isItem = container !== undefined && laysOutItems(container);
  if (container && !isItem && !isTakenOut && style.float === 'none') return;
  style.wasInline = blockified !== undefined;
  if (blockified) style.display = blockified;
  else if (style.display.startsWith('table-') || (!container && style.display === 'contents')) style.display = 'block';
}

/** CSS Overflow §3.1: a box cannot scroll on one axis alone. */
function coupleOverflow(style: StyleRecord): void {
  const { overflowX, overflowY } = style;
  if (overflowX === overflowY) return;
  const scrolls = (value: string): boolean => value !== 'visible' && value !== 'clip';
  if (scrolls(overflowY) && !scrolls(overflowX)) style.overflowX = overflowX === 'clip' ? 'hidden' : 'auto';
  if (scrolls(overflowX) && !scrolls(overflowY)) style.overflowY = overflowY === 'clip' ? 'hidden' : 'auto';
}

function clearUndrawnLines(style: StyleRecord): void {
  const undrawn = (line: string): boolean => line === 'none' || line === 'hidden';
  if (undrawn(style.borderTopStyle)) style.borderTopWidth = 0;
  if (undrawn(style.borderRightStyle)) style.borderRightWidth = 0;
  if (undrawn(style.borderBottomStyle)) style.borderBottomWidth = 0;
  if (undrawn(style.borderLeftStyle)) style.borderLeftWidth = 0;
  if (undrawn(style.outlineStyle)) style.outlineWidth = 0;
  if (undrawn(style.columnRuleStyle)) style.columnRuleWidth = 0;
}

/**
 * Clears the margins and padding that table parts cannot have (CSS 2 §8.3, §8.4 and §17.6.2). It also makes `sticky`
 * relative, since paper does not scroll.
 */
function clearWhatDoesNotApply(style: StyleRecord): void {
  const isInternal = style.display.startsWith('table-') && style.display !== 'table-caption';
  const lacksPadding = isInternal
    ? style.display !== 'table-cell'
    : isTable(style) && style.borderCollapse === 'collapse';
  const margins = isInternal && (style.marginTop || style.marginRight || style.marginBottom || style.marginLeft);
  const padding = lacksPadding && (style.paddingTop || style.paddingRight || style.paddingBottom || style.paddingLeft);
  const sticky = style.position === 'sticky';
  if (margins || padding || sticky) style.beforeClearing = copyStyle(style);
  if (margins) style.marginTop = style.marginRight = style.marginBottom = style.marginLeft = 0;
  if (padding) style.paddingTop = style.paddingRight = style.paddingBottom = style.paddingLeft = 0;
  if (sticky) {
    style.position = 'relative';
    style.top = style.right = style.bottom = style.left = 'auto';
  }
}

/** CSS Text Decoration §2: lines reach the descendants in flow, but not the inside of an atomic inline. */
function propagateDecorations(style: StyleRecord, parent: StyleRecord, quirks: boolean): void {
  const outOfReach = style.display.startsWith('inline-') || isAbsolute(style) || style.float !== 'none';
  if (!outOfReach && !(quirks && isTable(style))) style.textDecorations = parent.textDecorations;
  if (style.textDecorationLine.length === 0 || style.display === 'contents') return;
  const own = style.textDecorationLine.map((line) => ({
    line,
    style: style.textDecorationStyle,
    color: style.textDecorationColor,
    thickness: style.textDecorationThickness,
    underlineOffset: style.textUnderlineOffset,
  }));
  style.textDecorations = [...style.textDecorations, ...own];
}

/** CSS Fonts §7.2 gives the order in which they override one another. */
const FEATURE_SOURCES = [
  'fontKerning',
  'fontVariantLigatures',
  'fontVariantCaps',
  'fontVariantNumeric',
  'fontVariantEastAsian',
  'fontVariantPosition',
  'fontFeatureSettings',
] as const;

function mergeFontFeatures(style: StyleRecord, parent: StyleRecord): void {
  if (FEATURE_SOURCES.every((field) => style[field] === parent[field])) return;
  style.fontFeatures = Object.assign({}, ...FEATURE_SOURCES.map((field) => style[field]));
}

function mergeTransforms(style: StyleRecord): void {
  const { translate, rotate, scale, transform } = style;
  const alone = translate.length + rotate.length + scale.length === 0;
  style.transforms = alone ? transform : [...translate, ...rotate, ...scale, ...transform];
}

/** Filter Effects §5, CSS Transforms 2 §7 and §8, and CSS Will Change §2. */
function effectsContainFixed(style: StyleRecord, isRoot: boolean): StyleRecord['effectsContainFixed'] {
  const willChange = (names: RegExp): boolean => style.willChange.some((name) => names.test(name));
  const isFiltered = style.filter.length + style.backdropFilter.length > 0 || willChange(/^(?:backdrop-)?filter$/);
  if (isFiltered && !isRoot) return 'all';
  const isSpatial = style.perspective !== 'none' || style.transformStyle === 'preserve-3d';
  return isSpatial || willChange(/^(?:transform(?:-style)?|translate|rotate|scale|perspective)$/)
    ? 'unless-inline'
    : 'none';
}

/** The adjustments that the style of an anonymous box needs too. */
export function finishStyle(style: StyleRecord, parent: StyleRecord): void {
  clearUndrawnLines(style);
  style.page ||= parent.page;
}

/** `container` is the style of the parent box, or undefined for the root. */
export function adjustStyle(
  style: StyleRecord,
  parent: StyleRecord,
  container: StyleRecord | undefined,
  quirks: boolean,
): void {
  style.effectiveZoom = style.zoom === 'reset' ? 1 : clamp(style.zoom * parent.effectiveZoom, 1e-3, 1e3);
  separateListItem(style);
  confineLineClamp(style, parent);
  translateLegacyBox(style, container);
  if (style.writingMode !== 'horizontal-tb' && style.display === 'inline') style.display = 'inline-block';
  blockify(style, container);
  coupleOverflow(style);
  applyContainment(style);
  // `<center>` and `align` place a table, but do not reach the text inside it.
  if (isTable(style) && style.textAlign.startsWith('-webkit-')) style.textAlign = 'start';
  propagateDecorations(style, parent, quirks);
  mergeFontFeatures(style, parent);
  mergeTransforms(style);
  style.effectsContainFixed = effectsContainFixed(style, container === undefined);
  finishStyle(style, parent);
  clearWhatDoesNotApply(style);
}
