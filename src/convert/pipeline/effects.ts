import type { ComputedStyle } from '../../css/computed-style.js';
import type { Effects, FindReference } from '../../paint/effects/effects.js';
import { needsEffects } from '../../paint/traits.js';
import type { SvgEnvironment } from '../../svg/context.js';
import type { Conversion } from './conversion.js';

/** Loads the code for filters, masks and perspective, if a style has any. `svg` is for a document with SVG elements. */
export async function loadEffects(
  styles: readonly ComputedStyle[],
  conversion: Conversion,
  svg?: SvgEnvironment,
): Promise<Effects | undefined> {
  if (!styles.some(needsEffects)) return undefined;
  const references = svg && (await import('../../svg/box-effects.js'));
  const find: FindReference = (kind, id) => svg && references?.boxEffect(kind, id, svg);
  return new (await import('../../paint/effects/effects.js')).Effects(find, conversion);
}
