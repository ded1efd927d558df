// ISO 32000-2 §7.8.3 (resource dictionaries): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Platform } from '../../core/platform.js';
import type { Stamp } from '../../graphics/canvas.js';
import { ColorGlyphPainter } from '../../graphics/color-text.js';
import type { Typeface } from '../../graphics/glyphs.js';
import type { FitImage } from '../../graphics/picture.js';
import type { PdfFile } from '../file/pdf-file.js';
import { reference } from '../file/syntax.js';
import { CompositeFont } from '../fonts/composite-font.js';
import type { PdfFont } from '../fonts/pdf-font.js';
import { StandardFont } from '../fonts/standard-font.js';
import { ImageObjects } from './image-objects.js';
import type { Mark } from './marks.js';

type Category = 'Font' | 'XObject' | 'ExtGState' | 'Pattern' | 'Shading';

/** The objects that one page or form refers to by name (ISO 32000-2 §7.8.3). */
export class Resources {
  readonly #used = new Map<string, readonly [category: Category, id: number]>();

  /** Gives the object's name. */
  use(category: Category, id: number, name = `/R${id}`): string {
    if (!this.#used.has(name)) this.#used.set(name, [category, id]);
    return name;
  }

  /** The entry for the page's or the form's dictionary. */
  entry(file: PdfFile): string {
    const categories: Partial<Record<Category, string>> = {};
    for (const [name, [category, id]] of this.#used)
      categories[category] = `${categories[category] ?? ''}${name} ${id} 0 R`;
    const entries = Object.entries(categories).map(([category, names]) => `/${category}<<${names}>>`);
    if (file.conformance?.writeRgbSpace) entries.push(`/ColorSpace<</DefaultRGB${file.rgbSpace()}>>`);
    return `/Resources ${reference(file.share(`<<${entries.join('')}>>`))}`;
  }
}

/** A form XObject, and the links and anchors that go wherever it is drawn. */
export interface Form {
  readonly id: number;
  readonly marks: readonly Mark[];
  /** Set if it shows a picture that was scaled down: at a larger scale that would blur. */
  readonly largestScale?: number;
}

/** What the content streams of one file have in common. */
export class SharedObjects {
  readonly file: PdfFile;
  readonly images: ImageObjects;
  readonly fitImage: FitImage | undefined;
  /** How often a picture has been drawn that `fitImage` scaled down. */
  reducedImages = 0;
  readonly stamps = new WeakMap<Stamp, Form>();
  readonly colorGlyphs = new ColorGlyphPainter();
  readonly #currentFonts = new Map<Typeface, PdfFont>();
  readonly #fonts: PdfFont[] = [];

  constructor(file: PdfFile, fitImage?: FitImage) {
    this.file = file;
    this.fitImage = fitImage;
    this.images = new ImageObjects(file);
  }

  fontFor(typeface: Typeface, glyphCount: number): PdfFont {
    const current = this.#currentFonts.get(typeface);
    if (current?.hasRoomFor(glyphCount)) return current;
    const font = new (typeface.isStandard ? StandardFont : CompositeFont)(this.file, typeface);
    this.#currentFonts.set(typeface, font);
    this.#fonts.push(font);
    return font;
  }

  writeFonts(platform: Platform): void {
    for (const font of this.#fonts) font.write(platform);
  }
}
