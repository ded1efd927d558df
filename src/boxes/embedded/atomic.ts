import { deriveStyle, sharedDerivation } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { zoomedPicture } from '../../graphics/object-size.js';
import type { Picture } from '../../graphics/picture.js';
import type { ReplacedBox } from '../box.js';
import { isInlineLevel, replacedBox, type Source } from '../content.js';

/** Reduces `display` to `block` or `inline-block`, since an image or a control has no children to lay out. */
export const atomicStyle = sharedDerivation((style: ComputedStyle): ComputedStyle => {
  const { display } = style;
  if (display === 'block' || display === 'inline-block') return style;
  const isInline = isInlineLevel(style) || display.startsWith('table-');
  return deriveStyle(style, { display: isInline ? 'inline-block' : 'block' });
});

export function pictureBox(source: Source, picture: Picture): ReplacedBox {
  const { style } = source;
  return replacedBox(
    style.display === 'inline' ? source : { ...source, style: atomicStyle(style) },
    zoomedPicture(picture, style.effectiveZoom),
  );
}
