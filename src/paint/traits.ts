import type { ComputedStyle } from '../css/computed-style.js';
import { clipsOverflow, hasBackground, hasRadii, isAbsolutelyPositioned, isPositioned } from '../css/predicates.js';

/** What a style asks of painting, worked out once for all the boxes that share it. */
export interface Traits {
  readonly visible: boolean;
  readonly positioned: boolean;
  /** It makes a stacking context whatever kind of box has it. */
  readonly stacks: boolean;
  /** It is neither positioned, nor a stacking context, nor transformed. */
  readonly isPlain: boolean;
  readonly clipsOverflow: boolean;
  readonly hasClipRect: boolean;
  readonly hasBackground: boolean;
  readonly clipsBackgroundToText: boolean;
  readonly hasRadii: boolean;
  readonly hasOutline: boolean;
}

const traitsByStyle = new WeakMap<ComputedStyle, Traits>();

export function traitsOf(style: ComputedStyle): Traits {
  let traits = traitsByStyle.get(style);
  if (!traits) {
    traits = findTraits(style);
    traitsByStyle.set(style, traits);
  }
  return traits;
}

function findTraits(style: ComputedStyle): Traits {
  const positioned = isPositioned(style);
  const stacks =
    (positioned && style.zIndex !== 'auto') ||
    style.position === 'fixed' ||
    style.opacity < 1 ||
    style.clipPath !== 'none' ||
    style.isolation === 'isolate';
  return {
    visible: style.visibility === 'visible',
    positioned,
    stacks,
    isPlain: !positioned && !stacks && style.transforms.length === 0,
    clipsOverflow: clipsOverflow(style),
    hasClipRect: style.clip !== 'auto' && isAbsolutelyPositioned(style),
    hasBackground: hasBackground(style),
    clipsBackgroundToText: hasBackground(style) && style.backgroundClip.includes('text'),
    hasRadii: hasRadii(style),
    hasOutline: style.outlineWidth > 0 && style.outlineStyle !== 'none',
  };
}
