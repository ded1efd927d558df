// CSS Cascade §4: from an element's declarations, in cascade order, to its computed style.
// https://drafts.csswg.org/css-cascade-5/#value-stages

import { adjustStyle, finishStyle } from './compute/adjust-style.js';
import { ElementContext, type StyleEnvironment } from './compute/element-context.js';
import { copyStyle, fillInCurrentColor, inheritFrom, initialStyle, setField } from './compute/style-object.js';
import { applyZoom } from './compute/zoom.js';
import type { ComputedStyle } from './computed-style.js';
import {
  type Declaration,
  type LonghandDeclaration,
  type PendingDeclaration,
  parseDeclaration,
  parseSubstituted,
} from './properties/declaration.js';
import { CURRENT_COLOR } from './properties/definition.js';
import { resolveFontSize } from './properties/font-size.js';
import { type Longhand, Phase } from './properties/longhands.js';
import type { StyleRecord } from './properties/style-record.js';
import { VariableScope } from './properties/variables.js';
import { recolor } from './values/color.js';
import type { Display } from './values/types.js';

export type { StyleEnvironment };

export interface ComputeOptions {
  /** The nearest ancestor that is not `display: contents`, where that is not the parent. */
  readonly layoutParent?: ComputedStyle;
  /** How many of the declarations, at the start, come from the default sheet. `revert` goes back to those. */
  readonly userAgentCount?: number;
}

/** The declarations that apply, with all variables substituted. */
interface Cascaded {
  readonly declarations: readonly LonghandDeclaration[];
  readonly userAgentCount: number;
}

function createInitialStyle(): StyleRecord {
  const style = initialStyle();
  fillInCurrentColor(style);
  finishStyle(style, style);
  return style;
}

export const INITIAL_STYLE = createInitialStyle() as ComputedStyle;

/** A value that is invalid at computed-value time leaves its longhands unset. */
function substitute(
  { property, template, baseUrl }: PendingDeclaration,
  variables: VariableScope,
): readonly Declaration[] {
  const text = variables.substitute(template);
  const parsed = text === undefined ? 'invalid' : parseSubstituted(property, text, baseUrl);
  return typeof parsed !== 'string'
    ? parsed
    : (parseDeclaration(property, 'unset', undefined) as readonly Declaration[]);
}

function resolveVariables(
  declarations: readonly Declaration[],
  variables: VariableScope,
  userAgentCount: number,
  quirks: boolean,
): Cascaded {
  for (const declaration of declarations) {
    if (declaration.kind === 'custom' && declaration.keyword !== 'revert-layer')
      variables.declare(declaration.property, declaration);
  }
  const cascaded = { declarations: [] as LonghandDeclaration[], userAgentCount: 0 };
  for (let index = 0; index < declarations.length; index++) {
    const declaration = declarations[index];
    if (declaration.kind === 'pending') {
      cascaded.declarations.push(...(substitute(declaration, variables) as readonly LonghandDeclaration[]));
    } else if (declaration.kind === 'longhand' && (quirks || !declaration.quirky)) {
      cascaded.declarations.push(declaration);
    }
    if (index < userAgentCount) cascaded.userAgentCount = cascaded.declarations.length;
  }
  return cascaded;
}

function defaultValue(longhand: Longhand, inherits: boolean, { style, inherited, phase }: ElementContext): unknown {
  if (!inherits) return longhand.initial === CURRENT_COLOR ? style.color : longhand.initial;
  const value = (inherited.beforeClearing ?? inherited)[longhand.field];
  return phase === Phase.font || style.color === inherited.color ? value : recolor(value, inherited.color, style.color);
}

function computedValue(
  declaration: LonghandDeclaration,
  longhand: Longhand,
  cascaded: Cascaded,
  context: ElementContext,
): unknown {
  const { keyword, value, compute } = declaration;
  if (!keyword) return value ?? compute?.(context) ?? defaultValue(longhand, longhand.inherits, context);
  if (keyword === 'revert') {
    const userAgent = cascaded.declarations.slice(0, cascaded.userAgentCount);
    const earlier = userAgent.findLast(
      (other) => other[context.style.direction] === longhand && other.keyword !== 'revert',
    );
    if (earlier) return computedValue(earlier, longhand, cascaded, context);
  }
  return defaultValue(longhand, keyword === 'inherit' || (keyword !== 'initial' && longhand.inherits), context);
}

/** Each declaration overwrites the weaker ones before it. `revert-layer` leaves them be. */
function applyPhase(phase: number, cascaded: Cascaded, context: ElementContext): void {
  context.phase = phase;
  const isLtr = context.style.direction === 'ltr';
  for (const declaration of cascaded.declarations) {
    const longhand = isLtr ? declaration.ltr : declaration.rtl;
    if (longhand.phase !== phase || declaration.keyword === 'revert-layer') continue;
    setField(context.style, longhand.field, computedValue(declaration, longhand, cascaded, context));
  }
}

/** `currentColor` inherits as a keyword, so what held the parent's colour takes this style's. */
function followColor(style: StyleRecord, parent: StyleRecord): void {
  fillInCurrentColor(style);
  if (style.color === parent.color) return;
  style.fill = recolor(style.fill, parent.color, style.color);
  style.stroke = recolor(style.stroke, parent.color, style.color);
  style.textShadow = recolor(style.textShadow, parent.color, style.color);
}

/** `declarations` come weakest first. The root has no `parent`. */
export function computeStyle(
  declarations: readonly Declaration[],
  parent: ComputedStyle | undefined,
  environment: StyleEnvironment,
  { layoutParent = parent, userAgentCount = 0 }: ComputeOptions = {},
): ComputedStyle {
  const { quirks, registeredProperties } = environment;
  const above = (parent ?? INITIAL_STYLE) as StyleRecord;
  const inherited = above.unzoomed ?? above;
  const style = inheritFrom(inherited);
  style.variables = new VariableScope(inherited.variables, registeredProperties);
  const cascaded = resolveVariables(declarations, style.variables, userAgentCount, quirks);
  const context = new ElementContext(style, inherited, parent === undefined, environment);
  applyPhase(Phase.font, cascaded, context);
  resolveFontSize(style, inherited, quirks);
  followColor(style, inherited);
  applyPhase(Phase.lineHeight, cascaded, context);
  applyPhase(Phase.rest, cascaded, context);
  adjustStyle(style, inherited, layoutParent as StyleRecord | undefined, quirks);
  return applyZoom(style) as ComputedStyle;
}

const anonymousStyles = new WeakMap<ComputedStyle, Map<Display, ComputedStyle>>();

function createAnonymousStyle(parent: StyleRecord, display: Display): ComputedStyle {
  const style = inheritFrom(parent);
  style.display = display;
  style.variables = parent.variables;
  style.textDecorations = parent.textDecorations;
  // The lines of a block stay subject to it when an anonymous block takes them over.
  if (display === 'block') style.unicodeBidi = parent.unicodeBidi;
  fillInCurrentColor(style);
  finishStyle(style, parent);
  return style as ComputedStyle;
}

/** The style of an anonymous box: inherited values, and initial values for the rest. */
export function anonymousStyle(parent: ComputedStyle, display: Display): ComputedStyle {
  const styles = anonymousStyles.get(parent) ?? new Map<Display, ComputedStyle>();
  if (styles.size === 0) anonymousStyles.set(parent, styles);
  const style = styles.get(display) ?? createAnonymousStyle(parent as StyleRecord, display);
  styles.set(display, style);
  return style;
}

/**
 * Memoizes a function that derives one style from another, for use on every item, page or picture. Copying a style is
 * slow, and each copy misses the caches that are keyed by style. `derive` must depend only on its arguments.
 */
export function sharedDerivation<Lengths extends readonly number[]>(
  derive: (style: ComputedStyle, ...lengths: Lengths) => ComputedStyle,
): typeof derive {
  const byStyle = new WeakMap<ComputedStyle, Map<string, ComputedStyle>>();
  return (style, ...lengths) => {
    const known = byStyle.get(style) ?? new Map<string, ComputedStyle>();
    const key = lengths.join();
    if (!known.has(key)) byStyle.set(style, known.set(key, derive(style, ...lengths)));
    return known.get(key) as ComputedStyle;
  };
}

/** A copy with some values replaced. Use it, and never a spread, so that the copy keeps the shape of a style. */
export function deriveStyle(style: ComputedStyle, changes: Partial<ComputedStyle>): ComputedStyle {
  const copy = Object.assign(copyStyle(style as StyleRecord), changes);
  if (changes.fontSize !== undefined) copy.specifiedFontSize = { pixels: changes.fontSize, basis: 'absolute' };
  return copy as ComputedStyle;
}
