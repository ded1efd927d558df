import type { ComputedStyle } from '../css/computed-style.js';
import { hasEffect, isMasked } from '../css/effects.js';
import { clipsOverflow, hasBackground, hasRadii, isAbsolutelyPositioned, isPositioned } from '../css/predicates.js';
import { hasDepth } from '../css/transform-matrix.js';

/** What a style asks of painting, worked out once for all the boxes that share it. */
export interface Traits {
  readonly visible: boolean;
  readonly positioned: boolean;
  /** It makes a stacking context whatever kind of box has it. */
  readonly stacks: boolean;
  /** It is neither positioned, nor a stacking context, nor transformed. */
  readonly isPlain: boolean;
  /** What is behind it may show through, however opaque its colours are. */
  readonly letsThrough: boolean;
  /** Its images or effects run on from one part of its box to the next. */
  readonly runsOn: boolean;
  /** It clips, fades, masks or blends the positioned boxes in it, even those that it does not contain. */
  readonly actsOnEscaped: boolean;
  /** Its children share its 3D space. */
  readonly preserves3d: boolean;
  readonly clipsOverflow: boolean;
  readonly hasClipRect: boolean;
  readonly hasBackground: boolean;
  readonly clipsBackgroundToText: boolean;
  /** It is plain, clips nothing, and draws nothing but any borders. */
  readonly isBare: boolean;
  readonly hasRadii: boolean;
  readonly hasOutline: boolean;
}

const STACKING_PROPERTY =
  /^(?:opacity|isolation|clip-path|mask(?:-image)?|mix-blend-mode|(?:backdrop-)?filter|position)$/;

const traitsByStyle = new WeakMap<ComputedStyle, Traits>();

export function traitsOf(style: ComputedStyle): Traits {
  let traits = traitsByStyle.get(style);
  if (!traits) {
    traits = findTraits(style);
    traitsByStyle.set(style, traits);
  }
  return traits;
}

/** Whether painting the style takes the code in `effects/`. */
export function needsEffects(style: ComputedStyle): boolean {
  const { filter, clipPath, perspective } = style;
  if (filter.length > 0 || perspective !== 'none' || hasDepth(style)) return true;
  return isMasked(style) || (clipPath !== 'none' && 'id' in clipPath);
}

function findTraits(style: ComputedStyle): Traits {
  const positioned = isPositioned(style);
  const hasClipRect = style.clip !== 'auto' && isAbsolutelyPositioned(style);
  // CSS Transforms 2 §7.1: what needs the box as one picture also makes it flat.
  const isGroup =
    hasEffect(style) || style.opacity < 1 || style.isolation === 'isolate' || style.backdropFilter.length > 0;
  const stacks =
    (positioned && style.zIndex !== 'auto') ||
    style.position === 'fixed' ||
    isGroup ||
    (style.effectsContainFixed !== 'none' && style.display !== 'inline') ||
    style.willChange.some((name) => STACKING_PROPERTY.test(name) || (name === 'z-index' && positioned));
  const isPlain = !positioned && !stacks && style.transforms.length === 0;
  const hasOutline = style.outlineWidth > 0 && style.outlineStyle !== 'none';
  const draws = hasBackground(style) || style.boxShadow.length > 0 || style.borderImageSource !== 'none' || hasOutline;
  return {
    visible: style.visibility === 'visible',
    positioned,
    stacks,
    isPlain,
    letsThrough:
      isMasked(style) ||
      style.mixBlendMode !== 'normal' ||
      style.filter.some(({ kind }) => /^(?:opacity|blur|url)$/.test(kind)),
    runsOn: hasEffect(style) || style.backgroundImage.some((image) => image !== 'none'),
    actsOnEscaped: isGroup || hasClipRect,
    preserves3d: style.transformStyle === 'preserve-3d' && !isGroup && !hasClipRect && !clipsOverflow(style),
    clipsOverflow: clipsOverflow(style),
    hasClipRect,
    hasBackground: hasBackground(style),
    clipsBackgroundToText: hasBackground(style) && style.backgroundClip.includes('text'),
    hasRadii: hasRadii(style),
    isBare: isPlain && style.zIndex === 'auto' && !clipsOverflow(style) && !draws,
    hasOutline,
  };
}
