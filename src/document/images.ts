// Pictures: a pixel is a point, as in Prawn.
// The options follow Prawn's manual: https://prawnpdf.org/manual.pdf
import * as is from '../convert/options/checks.js';
import type { Conversion } from '../convert/pipeline/conversion.js';
import { loadPictures } from '../convert/pipeline/pictures.js';
import { utf8 } from '../core/bytes.js';
import { ScampiError } from '../core/diagnostics.js';
import { PX_PER_PT, type Size } from '../core/geometry.js';
import { concreteSize, DEFAULT_OBJECT_SIZE } from '../graphics/object-size.js';
import type { Picture } from '../graphics/picture.js';
import type { StructureElement } from '../graphics/structure.js';
import { attribute } from '../html/element.js';
import { parseHtml } from '../html/parse.js';
import { decodeImageSync, warnIfPartial } from '../images/load-image.js';
import { isSvg } from '../images/sniff.js';
import { drawPicture } from '../paint/replaced.js';
import type { Resource } from '../resources/resource.js';
import { parseLength } from '../svg/attributes.js';
import { viewBoxOf } from '../svg/coordinates.js';
import { svgMarkup } from '../svg/xml.js';
import type { DocumentState } from './state.js';
import * as values from './values.js';

/** A path, a file's bytes, or SVG as text. */
export type ImageSource = string | Uint8Array;

export interface ImageOptions {
  /** The top left corner. Without it the image flows from the cursor. */
  readonly at?: values.Point;
  /** With only one of these, the other follows from the image's proportions. */
  readonly width?: number;
  readonly height?: number;
  readonly scale?: number;
  /** Makes it as large as fits in this width and height. */
  readonly fit?: values.Point;
  readonly position?: values.Position;
  /** A number is the distance from the top of the bounds. */
  readonly vposition?: 'top' | 'center' | 'bottom' | number;
  /** What it shows, for a tagged PDF. Without it the image is decoration. */
  readonly alt?: string;
}

export interface Image extends Size {
  /** For an SVG file it is undefined until the document is rendered. */
  picture: Picture | undefined;
}

export const IMAGE_CHECKS = {
  at: values.point,
  width: values.extent,
  height: values.extent,
  scale: values.extent,
  fit: values.point,
  position: values.position,
  vposition: values.wordOrNumber('top', 'center', 'bottom'),
  alt: is.text,
} satisfies values.ChecksFor<ImageOptions>;

export const imageOptions = values.optionsOf(IMAGE_CHECKS);

/** A document's images. Each is read once. */
export class Images {
  readonly #conversion: Conversion;
  readonly #opened = new Map<ImageSource, Image>();
  readonly #vectors = new Map<Image, Resource>();

  constructor(conversion: Conversion) {
    this.#conversion = conversion;
  }

  open(source: ImageSource): Image {
    const image = this.#opened.get(source) ?? this.#read(is.pathOrBytes(source, 'image'));
    this.#opened.set(source, image);
    return image;
  }

  /** Reads the SVG files, of which only the sizes were needed so far. */
  async finishLoading(): Promise<void> {
    const loadPicture = async (url: string): Promise<Picture | undefined> =>
      (await loadPictures(new Map([[url, undefined]]), this.#conversion)).get(url);
    for (const [image, resource] of this.#vectors) {
      const { loadSvgFile } = await import('../convert/pipeline/svg.js');
      image.picture ??= await loadSvgFile(resource, this.#conversion, loadPicture);
    }
  }

  #read(source: ImageSource): Image {
    const { host, settings } = this.#conversion;
    const isMarkup = typeof source === 'string' && /^\s*</.test(source);
    const bytes = isMarkup ? utf8(source) : this.#conversion.bytesOf(source);
    const name = typeof source === 'string' && !isMarkup ? source : `given as ${isMarkup ? 'text' : 'bytes'}`;
    const resource = { url: '', name, bytes };
    if (!isSvg(resource)) {
      const picture = decodeImageSync(resource, { platform: host.platform, limits: settings.limits });
      warnIfPartial(picture, name, this.#conversion.warn);
      return { width: picture.width, height: picture.height, picture };
    }
    const image = { ...this.#svgSize(resource), picture: undefined };
    this.#vectors.set(image, resource);
    return image;
  }

  /** Units such as `mm` keep their real size. */
  #svgSize({ bytes, name }: Resource): Size {
    const { limits } = this.#conversion.settings;
    const markup = svgMarkup(bytes, limits, `The image ${name}`) ?? '';
    const { elements } = parseHtml(`<body>${markup}`, { dialect: 'html', limits, warn: () => {} });
    const root = elements.find(({ tag }) => tag === 'svg');
    if (!root) throw new ScampiError('invalid-image', `The image ${name} has no <svg> element.`);
    const [width, height] = ['width', 'height'].map((side) => {
      const text = attribute(root, side);
      const pixels = parseLength(text, undefined, 16) || undefined;
      return pixels && (/(mm|cm|in|pt|pc)\s*$/i.test(text ?? '') ? pixels / PX_PER_PT : pixels);
    });
    const viewBox = viewBoxOf(root);
    const natural = { width, height, ratio: viewBox && viewBox.width / viewBox.height };
    return concreteSize(natural, undefined, undefined, viewBox ?? DEFAULT_OBJECT_SIZE);
  }
}

export function scaledSize(natural: Size, { width, height, scale, fit }: ImageOptions): Size {
  if (width && height) return { width, height };
  const fitting = fit && Math.min(fit[0] / natural.width, fit[1] / natural.height);
  const factor = width ? width / natural.width : height ? height / natural.height : (scale ?? fitting ?? 1);
  return { width: natural.width * factor, height: natural.height * factor };
}

/** Draws an image where its `position` and `vposition` put it in an area. */
export function imageInArea(
  state: DocumentState,
  image: Image,
  area: values.Area,
  options: ImageOptions,
  parent?: StructureElement,
): void {
  const { width, height } = scaledSize(image, options);
  const { position = 'left', vposition = 'top', alt } = options;
  const drop = values.dropFor(vposition, area.height - height);
  const rect = { x: area.x + values.offsetFor(position, area.width - width), y: drop - area.top, width, height };
  const figure = alt ? state.structure.element('Figure', { parent, alt }) : undefined;
  state.recordLayer(state.structure.tagged(figure, (canvas) => drawPicture(canvas, image.picture as Picture, rect)));
}

export function placeImage(state: DocumentState, source: ImageSource, options: ImageOptions): Size {
  const image = state.images.open(source);
  const size = scaledSize(image, options);
  if (options.at) {
    const [x, top] = state.absolute(options.at);
    imageInArea(state, image, { x, top, ...size }, { ...size, alt: options.alt });
    return size;
  }
  const flows = options.vposition === undefined;
  if (flows) makeRoom(state, size.height);
  const { leftSide: x, width, height, absoluteTop } = state.bounds;
  imageInArea(state, image, { x, top: flows ? state.y : absoluteTop, width, height }, options);
  state.y -= size.height;
  return size;
}

function makeRoom(state: DocumentState, height: number): void {
  while (state.y - height < state.bounds.referenceBounds.absoluteBottom - values.TOLERANCE) {
    if (state.findRoom()) continue;
    const message = `An image is ${values.points(height)} high, and reaches below its bounds.`;
    state.conversion.warn('overflow', message, { hint: 'Give it a height, or fit.' });
    return;
  }
}
