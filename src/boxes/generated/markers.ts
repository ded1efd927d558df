// CSS Lists §3. Bullets are shapes, not glyphs, with the sizes and gaps that Chromium gives them.
// https://drafts.csswg.org/css-lists-3/#markers

import { anonymousStyle, deriveStyle, sharedDerivation } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Picture } from '../../graphics/picture.js';
import type { Element } from '../../html/element.js';
import type { Box, Fragment, Paragraph } from '../box.js';
import type { BuildContext } from '../build-context.js';
import { anonymous, isBox, paragraph, type RawItem, replacedBox, type Source, text } from '../content.js';
import { bentLine, drawnPicture, roundedBox } from '../embedded/shapes.js';
import { InlineRun } from '../white-space.js';
import { markerText } from './authored-counters.js';
import { isBullet } from './counter-styles.js';
import { LIST_ITEM } from './counters.js';
import { generatedContent, pictureOfImage } from './generated-content.js';

const MARKER_GAP = 7;

/** Fonts are not loaded when boxes are built. The ascent of most text faces is about this fraction of their size. */
const TYPICAL_ASCENT = 0.9;

/** From the marker's `content`, or else the item's image, or else its type. Empty if there is no marker. */
export function markerContent(context: BuildContext, element: Element, marker: Source, item: ComputedStyle): RawItem[] {
  const { content } = marker.style;
  if (content !== 'normal') return content === 'none' ? [] : generatedContent(context, element, marker, content);
  const image = pictureOfImage(context, item.listStyleImage);
  if (image) return [markerPictureBox(marker, sizedByFont(image, marker.style), 0, MARKER_GAP)];
  const type = item.listStyleType;
  if (type === 'none') return [];
  if (typeof type !== 'string') return [text(type.text, keepingSpaces(marker.style))];
  if (!isBullet(type))
    return [
      text(
        markerText(context.counters.value(LIST_ITEM), type, context.styled.counterStyles),
        keepingSpaces(marker.style),
      ),
    ];

  // A marker's style inherits the item's list type and position, so the style alone identifies the bullet.
  const bullet = context.bullets.get(marker.style) ?? bulletBox(marker, type, hasInsideMarker(item));
  context.bullets.set(marker.style, bullet);
  return [bullet];
}

export function hasInsideMarker({ listStylePosition, display }: ComputedStyle): boolean {
  return listStylePosition === 'inside' || display === 'inline';
}

export function outsideMarker(marker: Source, content: readonly RawItem[]): Paragraph {
  const run = new InlineRun();
  for (const item of content) run.add(isBox(item) ? { kind: 'box', box: item } : (item as Fragment));
  return paragraph(marker, run.fragments, false);
}

/** The space after a number is the gap before the item's text. */
const keepingSpaces = sharedDerivation((style) =>
  style.whiteSpaceCollapse === 'preserve'
    ? style
    : deriveStyle(style, { whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' }),
);

const withMargins = sharedDerivation((style, start: number, end: number) => {
  const [marginLeft, marginRight] = style.direction === 'ltr' ? [start, end] : [end, start];
  return deriveStyle(anonymousStyle(style, 'inline'), { marginLeft, marginRight });
});

function markerPictureBox(marker: Source, picture: Picture, marginStart: number, marginEnd: number): Box {
  const style = withMargins(marker.style, marginStart, marginEnd);
  return replacedBox({ ...anonymous(marker, 'inline'), style }, picture);
}

function ascentOf({ fontSize }: ComputedStyle): number {
  return Math.round(fontSize * TYPICAL_ASCENT);
}

/** An image with no size of its own is as large as half the ascent. */
function sizedByFont(image: Picture, style: ComputedStyle): Picture {
  if (image.width !== undefined || image.height !== undefined) return image;
  const size = ascentOf(style) / 2;
  const ratio = image.ratio ?? 1;
  const [width, height] = ratio > 1 ? [size, size / ratio] : [size * ratio, size];
  return { width, height, ratio, draw: (...args) => image.draw(...args) };
}

function bulletBox(marker: Source, type: string, isInside: boolean): Box {
  const { color, fontSize } = marker.style;
  const ascent = ascentOf(marker.style);
  const reach = Math.floor((ascent * 2) / 3);
  if (type.startsWith('disclosure')) {
    const gap = isInside ? 0.4 * fontSize : MARKER_GAP + 1;
    return markerPictureBox(marker, triangle(marker.style, type === 'disclosure-open'), 0, gap);
  }
  const size = Math.floor((reach + 1) / 2);
  const rise = Math.max(size, ascent - Math.floor((3 * (ascent - reach)) / 2));
  const shape = roundedBox(1, 0, size, size, type === 'square' ? 0 : size / 2);
  const picture = drawnPicture(size + 2, rise, (canvas) => {
    if (type === 'circle') canvas.stroke(shape, { paint: color, width: 1 });
    else canvas.fill(shape, color);
  });
  return isInside
    ? markerPictureBox(marker, picture, -1, fontSize)
    : markerPictureBox(marker, picture, 0, reach + MARKER_GAP - 1 - size);
}

function triangle({ color, direction, fontSize }: ComputedStyle, pointsDown: boolean): Picture {
  const size = 0.66 * fontSize;
  const [base, tip] = direction === 'ltr' ? [0, 0.86 * size] : [size, 0.14 * size];
  const shape = pointsDown
    ? bentLine([0, 0.07 * size], [size / 2, 0.93 * size], [size, 0.07 * size])
    : bentLine([base, 0], [tip, size / 2], [base, size]);
  return drawnPicture(size, size, (canvas) => canvas.fill(shape, color));
}
