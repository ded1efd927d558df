// Check boxes and radio buttons.
// https://html.spec.whatwg.org/multipage/rendering.html#the-input-element-as-a-checkbox-and-radio-button-widgets
import { deriveStyle, INITIAL_STYLE } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Picture } from '../../graphics/picture.js';
import { hasAttribute, keywordAttribute } from '../../html/attribute-values.js';
import type { Element } from '../../html/element.js';
import type { Box } from '../box.js';
import { replacedBox, type Source } from '../content.js';
import { atomicStyle, pictureBox } from './atomic.js';
import { partOf } from './control-parts.js';
import { accentOf, TOGGLE_SIZE, togglePicture } from './control-pictures.js';
import { blankPicture } from './shapes.js';

export function isToggle(element: Element): boolean {
  return element.tag === 'input' && /^(?:checkbox|radio)$/.test(keywordAttribute(element, 'type'));
}

/** With `appearance: none` the author's sheet draws it. */
export function toggleBox(input: Element, source: Source): Box {
  if (source.style.appearance === 'none') return pictureBox(source, blankPicture(0, 0));
  return pictureBox({ ...source, style: nativeStyle(source.style) }, pictureOf(input, source.style));
}

/** A toggle with `::before` or `::after` is a container. Returns its style, and what it holds before those two. */
export function toggleContainer(input: Element, source: Source): { style: ComputedStyle; backdrop: Box[] } {
  const declared = /flex|grid/.test(source.style.display) ? source.style : atomicStyle(source.style);
  if (declared.appearance === 'none') return { style: declared, backdrop: [] };
  const [width, height] = [declared.width, declared.height].map((size) =>
    typeof size === 'number' ? size : TOGGLE_SIZE,
  );
  const style = deriveStyle(nativeStyle(atomicStyle(declared)), { width, height });
  // It takes no room, so that the pseudo-elements lie over it.
  const picture = partOf(source, { width, height, marginBottom: -height, objectFit: 'contain' });
  return { style, backdrop: [replacedBox(picture, pictureOf(input, style))] };
}

function pictureOf(input: Element, style: ComputedStyle): Picture {
  const type = keywordAttribute(input, 'type') === 'radio' ? 'radio' : 'checkbox';
  return { ...togglePicture(type, hasAttribute(input, 'checked'), accentOf(style)), ratio: 1 };
}

/** The browser's own look has no border, padding or background. */
function nativeStyle(style: ComputedStyle): ComputedStyle {
  return deriveStyle(style, {
    backgroundColor: INITIAL_STYLE.backgroundColor,
    borderTopWidth: 0,
    borderRightWidth: 0,
    borderBottomWidth: 0,
    borderLeftWidth: 0,
    paddingTop: 0,
    paddingRight: 0,
    paddingBottom: 0,
    paddingLeft: 0,
    objectFit: 'contain',
  });
}
