// HTML §15.4: the elements that show something other than their children.
// https://html.spec.whatwg.org/multipage/rendering.html#replaced-elements

import { deriveStyle } from '../../css/compute-style.js';
import { Containment, containsWidth } from '../../css/containment.js';
import { zoomedPicture } from '../../graphics/object-size.js';
import type { Picture } from '../../graphics/picture.js';
import { hasAttribute, integerAttribute, keywordAttribute } from '../../html/attribute-values.js';
import { attribute, type Element, textContent } from '../../html/element.js';
import type { BuildContext } from '../build-context.js';
import { containerBox } from '../containers.js';
import { enclosed, inlineBox, isBlank, type RawItem, type Source, text } from '../content.js';
import { pictureOfImage } from '../generated/generated-content.js';
import { atomicStyle, pictureBox } from './atomic.js';
import { isDateType } from './date-fields.js';
import { inputBox, selectBox, textareaBox } from './form-controls.js';
import { meterBox, progressBox } from './gauges.js';
import { imageSourceOf, isBarcode } from './image-source.js';
import { blankPicture } from './shapes.js';

/** Returns undefined if the element should show its own children. */
type Substitute = (context: BuildContext, element: Element, source: Source) => RawItem[] | undefined;

const SUBSTITUTES = new Map<string, Substitute>([
  ['img', image],
  ['svg', inlineSvg],
  ['object', unsupportedEmbed],
  ['embed', unsupportedEmbed],
  ['iframe', unsupportedEmbed],
  ['video', unsupportedEmbed],
  ['audio', unsupportedEmbed],
  ['canvas', unsupportedEmbed],
  ['frameset', unsupportedEmbed],
  ['input', input],
  ['textarea', (context, element, source) => [textareaBox(context, element, withOwnSize(source))]],
  ['select', (_, element, source) => [selectBox(element, withOwnSize(source), containsWidth(source.style))]],
  ['progress', ({ styled }, element, source) => [progressBox(element, source, styled.stylesOf(element)?.parts)]],
  ['meter', (_, element, source) => [meterBox(element, source)]],
]);

/** Returns the content that replaces an image, a control or the like, and undefined for an ordinary element. */
export function substituteContent(context: BuildContext, element: Element, source: Source): RawItem[] | undefined {
  const { content, display } = source.style;
  if (typeof content !== 'string' && content.length === 1 && content[0].kind === 'image' && display !== 'contents') {
    const picture = pictureOfImage(context, content[0].image);
    if (picture) return [pictureBox(source, picture)];
  }
  const substitute = SUBSTITUTES.get(element.tag);
  if (!substitute || (element.tag === 'svg' && element.namespace !== 'svg')) return undefined;
  if (display === 'contents') return element.tag === 'object' ? undefined : [];
  warnOfPseudoElements(context, element);
  const items = substitute(context, element, source);
  return source.style.contentVisibility === 'hidden' ? items?.map(withoutPicture) : items;
}

function withoutPicture(item: RawItem): RawItem {
  return item.kind === 'replaced' ? { ...item, picture: blankPicture(0, 0) } : item;
}

/** A field's size comes from its attributes and not from its content, so size containment leaves it alone. */
function withOwnSize(source: Source): Source {
  const { containment } = source.style;
  if (!containsWidth(source.style)) return source;
  return { ...source, style: deriveStyle(source.style, { containment: containment & ~Containment.size }) };
}

/** Chromium draws `::before` and `::after` on these controls, though not on images and text fields. */
function warnOfPseudoElements({ styled, environment }: BuildContext, origin: Element): void {
  const { before, after } = styled.stylesOf(origin) ?? {};
  if (![before, after].some((style) => style && style.display !== 'none' && typeof style.content !== 'string')) return;
  const kind = origin.tag === 'input' ? keywordAttribute(origin, 'type') : origin.tag;
  if (!/^(?:progress|meter|range|color|file)$/.test(kind) && !isDateType(kind)) return;
  const message = `::before and ::after are not supported on a ${kind} control, and are left out.`;
  environment.warn('unsupported-css', message, { origin, hint: 'Put them on an element around the control.' });
}

function loadedPicture({ environment, styled }: BuildContext, element: Element): Picture | undefined {
  if (isBarcode(element)) return environment.barcodePicture?.(element);
  const source = imageSourceOf(element, styled);
  const picture = source && environment.pictures.get(source.url);
  return picture && zoomedPicture(picture, 1 / source.density);
}

function inlineSvg({ environment }: BuildContext, element: Element, source: Source): RawItem[] {
  return [{ ...pictureBox(source, environment.svgPicture(element)), keepsExactSize: true }];
}

function input(context: BuildContext, element: Element, source: Source): RawItem[] {
  if (keywordAttribute(element, 'type') === 'image') return image(context, element, source);
  return [inputBox(context, element, withOwnSize(source))];
}

function image(context: BuildContext, element: Element, source: Source): RawItem[] {
  const picture = loadedPicture(context, element);
  return picture ? [pictureBox(source, picture)] : missingImage(context, element, source);
}

/** Shows the `alt` text of an image that is missing, and keeps any size that the image was given. */
function missingImage({ styled }: BuildContext, element: Element, source: Source): RawItem[] {
  const alt = attribute(element, 'alt') ?? '';
  const { style } = source;
  if (isBlank(alt)) {
    // As in Chromium, an image that failed to load takes the space of a small icon, unless it has an empty `alt`.
    const size = imageSourceOf(element, styled) && !hasAttribute(element, 'alt') ? 16 : 0;
    return [pictureBox(source, blankPicture(size, size))];
  }
  const content = [text(alt, style)];
  const isSized = style.width !== 'auto' && style.height !== 'auto';
  if (style.display === 'inline' && !isSized) return enclosed(inlineBox(source), content);
  // The box grows to hold text that is too long for it.
  const grown = deriveStyle(atomicStyle(style), { height: 'auto', minHeight: style.height, overflowWrap: 'anywhere' });
  return [containerBox({ ...source, style: grown }, content)];
}

/**
 * For `<object>`, `<video>` and the like. Shows the image that it names, or else its fallback content, or else a blank
 * box.
 */
function unsupportedEmbed(context: BuildContext, element: Element, source: Source): RawItem[] | undefined {
  const picture = loadedPicture(context, element);
  if (picture) return [pictureBox(source, picture)];
  const hasFallback = element.tag !== 'iframe' && element.tag !== 'audio' && hasFallbackContent(element);
  if (!imageSourceOf(element, context.styled)) {
    const message = `<${element.tag}> cannot be drawn, so ${hasFallback ? 'its fallback content shows' : 'it is left blank'}.`;
    const hint = 'Use <img> or inline <svg>, or put the content into the document itself.';
    context.environment.warn('unsupported-html', message, { origin: element, hint });
  }
  if (hasFallback) return undefined;
  if (element.tag !== 'canvas') return [pictureBox(source, blankPicture(undefined, undefined))];
  const size = (name: string, otherwise: number): number => {
    const length = integerAttribute(element, name) ?? -1;
    return length < 0 ? otherwise : length;
  };
  const [width, height] = [size('width', 300), size('height', 150)];
  return [pictureBox(source, blankPicture(width, height, width && height ? width / height : undefined))];
}

function hasFallbackContent(element: Element): boolean {
  return (
    !isBlank(textContent(element)) || element.children.some((child) => typeof child !== 'string' && child.tag === 'img')
  );
}
