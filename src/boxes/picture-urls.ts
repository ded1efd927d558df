import type { Origin } from '../core/diagnostics.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { StyledDocument } from '../css/styled-document.js';
import type { MaskImage } from '../css/values/types.js';
import { elementsNamed } from '../html/tag-index.js';
import { IMAGE_TAGS, imageSourceOf } from './embedded/image-source.js';

/** The URL of every image in use, with the first element that names it. They are the keys of the loaded pictures. */
export function pictureUrls(
  styled: StyledDocument,
  pageStyles: readonly ComputedStyle[] = [],
): Map<string, Origin | undefined> {
  const urls = new Map<string, Origin | undefined>();
  for (const element of elementsNamed(styled.document, ...IMAGE_TAGS)) {
    const url = imageSourceOf(element, styled)?.url;
    if (!url || urls.has(url)) continue;
    if ((styled.stylesOf(element)?.style.display ?? 'none') !== 'none') urls.set(url, element);
  }
  for (const style of [...styled.styles, ...pageStyles]) {
    if (style.display === 'none') continue;
    for (const image of imagesOf(style)) {
      if (image !== 'none' && image.kind === 'url' && !urls.has(image.url)) urls.set(image.url, undefined);
    }
  }
  return urls;
}

function imagesOf({
  backgroundImage,
  borderImageSource,
  content,
  isListItem,
  listStyleImage,
  maskImage,
  maskBorderSource,
}: ComputedStyle): MaskImage[] {
  const images = [...backgroundImage, borderImageSource, ...maskImage, maskBorderSource];
  if (isListItem) images.push(listStyleImage);
  if (typeof content !== 'string') for (const item of content) if (item.kind === 'image') images.push(item.image);
  return images;
}
