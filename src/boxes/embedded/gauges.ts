// Sliders, `<progress>` and `<meter>`.
// https://html.spec.whatwg.org/multipage/rendering.html#the-progress-element-2
import { clamp } from '../../core/geometry.js';
import { deriveStyle } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { hasBackground } from '../../css/predicates.js';
import type { ElementStyles } from '../../css/styled-document.js';
import type { Color } from '../../graphics/color.js';
import { numberAttribute } from '../../html/attribute-values.js';
import type { Element } from '../../html/element.js';
import type { Box } from '../box.js';
import { blockBox, type Source } from '../content.js';
import { atomicStyle, pictureBox } from './atomic.js';
import { compressible, partOf } from './control-parts.js';
import { accentOf, barPicture, METER_COLORS } from './control-pictures.js';

export function sliderBox(input: Element, source: Source): Box {
  return pictureBox(source, barPicture(shareOf(input, 100, 0.5), accentOf(source.style), true));
}

export function meterBox(meter: Element, source: Source): Box {
  return pictureBox(source, barPicture(shareOf(meter, 1, 0), meterColor(meter), false));
}

/** A background or a border of the author's turns off the browser's own look, and then its two parts are drawn. */
export function progressBox(progress: Element, source: Source, parts: ElementStyles['parts']): Box {
  const { style } = source;
  const share = shareOf(progress, 1, 0);
  if (style.appearance === 'auto' && !hasBackground(style) && style.borderTopWidth === 0) {
    return pictureBox(source, barPicture(share, accentOf(style), false));
  }
  const part = (name: string, percent: number, children: Box[]): Box => {
    const sized = deriveStyle(parts?.get(name) as ComputedStyle, { width: { percent, px: 0 } });
    return blockBox({ ...partOf(source, {}), style: sized }, children);
  };
  const bar = part('-webkit-progress-bar', 100, [part('-webkit-progress-value', 100 * share, [])]);
  return compressible(blockBox({ ...source, style: atomicStyle(style) }, [bar]));
}

/** Where the `value` attribute lies between `min` and `max`, from 0 to 1. */
function shareOf(element: Element, defaultMax: number, defaultShare: number): number {
  const value = numberAttribute(element, 'value');
  const min = numberAttribute(element, 'min') ?? 0;
  const max = numberAttribute(element, 'max') ?? defaultMax;
  return value === undefined || max <= min ? defaultShare : clamp((value - min) / (max - min), 0, 1);
}

/**
 * `low` and `high` cut the range into three regions. The colour tells how far the value's is from the optimum's.
 * https://html.spec.whatwg.org/multipage/form-elements.html#the-meter-element
 */
function meterColor(meter: Element): Color {
  const read = (name: string, otherwise: number): number => numberAttribute(meter, name) ?? otherwise;
  const [min, max] = [read('min', 0), read('max', 1)];
  const [low, high] = [read('low', min), read('high', max)];
  const [value, optimum] = [clamp(read('value', 0), min, max), clamp(read('optimum', (min + max) / 2), min, max)];
  if (optimum < low) return METER_COLORS[Number(value > low) + Number(value > high)];
  if (optimum > high) return METER_COLORS[Number(value < high) + Number(value < low)];
  return METER_COLORS[Number(value < low || value > high)];
}
