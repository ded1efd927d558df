// HTML §4.8.4.3: which image an element shows.
// https://html.spec.whatwg.org/multipage/images.html#selecting-an-image-source
import type { StyledDocument } from '../../css/styled-document.js';
import { hasAttribute, integerAttribute, keywordAttribute } from '../../html/attribute-values.js';
import { attribute, type Element } from '../../html/element.js';

export interface ImageCandidate {
  readonly url: string;
  /** Image pixels for each CSS pixel. */
  readonly density: number;
}

const IMAGE_TYPE = /^image\/(png|apng|jpe?g|gif|webp|svg\+xml|bmp|x-icon|vnd\.microsoft\.icon)/;
const IMAGE_URL = /^data:image\/|\.(png|jpe?g|gif|webp|svg|bmp|ico|avif)([?#]|$)/i;

/** A bar code is drawn, not loaded. */
export function isBarcode(element: Element): boolean {
  return element.tag === 'img' && hasAttribute(element, 'data-barcode');
}

/** The tags that `imageSourceOf` knows. */
export const IMAGE_TAGS = ['img', 'image', 'feImage', 'video', 'input', 'object', 'embed'];

export function imageSourceOf(element: Element, styled: StyledDocument): ImageCandidate | undefined {
  switch (element.tag) {
    case 'img':
      return isBarcode(element) ? undefined : (pictureSource(element, styled) ?? ownSource(element));
    case 'image':
      return plainSource(element, 'href');
    case 'feImage':
      return attribute(element, 'href')?.trim().startsWith('#') ? undefined : plainSource(element, 'href');
    case 'video':
      return plainSource(element, 'poster');
    case 'input':
      return keywordAttribute(element, 'type') === 'image' ? plainSource(element, 'src') : undefined;
    case 'object':
    case 'embed': {
      const source = plainSource(element, element.tag === 'object' ? 'data' : 'src');
      return source && (IMAGE_TYPE.test(keywordAttribute(element, 'type')) || IMAGE_URL.test(source.url))
        ? source
        : undefined;
    }
    default:
      return undefined;
  }
}

function plainSource(element: Element, name: string): ImageCandidate | undefined {
  const url = attribute(element, name)?.trim();
  return url ? { url, density: 1 } : undefined;
}

function ownSource(image: Element): ImageCandidate | undefined {
  return plainSource(image, 'src') ?? firstCandidate(image);
}

/** The first `<source>` beside the image that is of a type we read and whose media query holds. */
function pictureSource(image: Element, styled: StyledDocument): ImageCandidate | undefined {
  if (image.parent?.tag !== 'picture') return undefined;
  for (const source of image.parent.children) {
    if (source === image) break;
    if (typeof source === 'string' || source.tag !== 'source') continue;
    const type = keywordAttribute(source, 'type');
    const isUsable = (!type || IMAGE_TYPE.test(type)) && styled.matchesMedia(attribute(source, 'media') ?? 'all');
    const candidate = isUsable ? firstCandidate(source) : undefined;
    if (candidate) return candidate;
  }
  return undefined;
}

function firstCandidate(element: Element): ImageCandidate | undefined {
  const [first = '', descriptor = ''] = (attribute(element, 'srcset') ?? '').replace(/^[\s,]+/, '').split(/\s+/, 2);
  if (!first) return undefined;
  if (first.endsWith(',')) return { url: first.slice(0, -1), density: 1 };
  const [, amount, unit] = /^([\d.]+)([xw])/.exec(descriptor) ?? [];
  const slot = /^\s*\d+px\s*$/.test(attribute(element, 'sizes') ?? '') ? integerAttribute(element, 'sizes') : undefined;
  const density = unit === 'x' ? Number(amount) : Number(amount) / (slot ?? Number(amount));
  return { url: first, density: density > 0 && Number.isFinite(density) ? density : 1 };
}
