// ISO 32000-2 §9.4 (text objects): https://www.pdfa.org/resource/iso-32000-pdf/
import { clamp } from '../../core/geometry.js';
import type { Paint, PlacedText, Stroke } from '../../graphics/canvas.js';
import { type Alphabet, type Font, type GlyphRun, SYNTHETIC_SLANT } from '../../graphics/glyphs.js';
import { textString } from '../file/syntax.js';
import type { PdfFont } from '../fonts/pdf-font.js';
import type { ContentStream } from './content-stream.js';

/** How far, in pixels, a glyph may stand from its place before the pen is moved. Small type is held closer. */
const TOLERANCE = 0.01;
const MODES = { fill: 0, stroke: 1, both: 2, invisible: 3, clip: 7 };

/** Writes glyph runs as text operators (ISO 32000-2 §9.4). Runs of one font on one baseline share one `TJ`. */
export class GlyphEncoder {
  /** While this is true, the glyphs are decoration that search and copy skip. */
  isOrnament = false;
  readonly #stream: ContentStream;
  readonly #needsActualText: ((text: string) => boolean) | undefined;
  #font: Font | undefined;
  #pdfFont: PdfFont | undefined;
  /** Where a reader will put the next glyph, while a `TJ` is open. */
  #penX = 0;
  #penY = 0;
  #isOpen = false;
  #clips = false;

  constructor(stream: ContentStream) {
    this.#stream = stream;
    this.#needsActualText = stream.shared.file.conformance?.needsActualText;
  }

  draw(text: PlacedText, fill: Paint | undefined, stroke: Stroke | undefined): void {
    this.#font = undefined;
    for (let index = 0; index < text.runs.length; index++) {
      const run = text.runs[index];
      const length = run.text?.length ?? run.glyphs.length;
      if (length === 0 || !(run.font.size > 0)) continue;
      const current = run.font === this.#font ? this.#pdfFont : undefined;
      const pdfFont = current?.hasRoomFor(length) ? current : this.#stream.shared.fontFor(run.font.typeface, length);
      if (run.font !== this.#font || pdfFont !== this.#pdfFont) this.#select(run.font, pdfFont, fill, stroke);
      const left = text.x + text.offsets[index];
      if (run.text === undefined || !run.alphabet || this.isOrnament) this.#drawRun(run, pdfFont, left, text.y);
      else this.#drawSpelled(run.text, run.alphabet, run.font, pdfFont, left, text.y);
    }
    this.#close();
  }

  /** The clip takes effect when the text object ends. */
  clip(texts: readonly PlacedText[]): void {
    this.#clips = true;
    for (const text of texts) this.draw(text, undefined, undefined);
    this.#clips = false;
  }

  #select(font: Font, pdfFont: PdfFont, fill: Paint | undefined, stroke: Stroke | undefined): void {
    const stream = this.#stream;
    this.#close();
    const outline = stroke ?? (fill && font.syntheticBold ? emboldening(font, fill) : undefined);
    if (fill) stream.setFill(fill);
    if (outline) stream.setStroke(outline);
    if (fill) stream.setTextMode(outline ? MODES.both : MODES.fill);
    else if (this.#clips) stream.setTextMode(MODES.clip);
    else stream.setTextMode(outline ? MODES.stroke : MODES.invisible);
    stream.setFont(pdfFont, font.size);
    this.#font = font;
    this.#pdfFont = pdfFont;
  }

  /** As `#drawRun`, for a run that follows from its text. */
  #drawSpelled(text: string, alphabet: Alphabet, font: Font, pdfFont: PdfFont, left: number, baseline: number): void {
    const { out } = this.#stream;
    const thousandth = font.size / 1000;
    if (!this.#isOpen || baseline !== this.#penY) this.#open(left, baseline, font);
    const tolerance = Math.min(TOLERANCE, thousandth);
    let x = left;
    let penX = this.#penX;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (Math.abs(x - penX) > tolerance) penX -= (this.#adjust(stepBack(penX, x, font)) * font.size) / 1000;
      penX += pdfFont.encode(alphabet.glyphOf(unit), text[index], out) * thousandth;
      x += alphabet.advanceOf(unit, index + 1 < text.length ? text.charCodeAt(index + 1) : 0);
    }
    this.#penX = penX;
  }

  #drawRun(run: GlyphRun, pdfFont: PdfFont, left: number, baseline: number): void {
    const { font, glyphs, advances, displacements, characters } = run;
    const { out } = this.#stream;
    const unit = font.size / 1000;
    let x = left;
    let spanEnd = 0;
    for (let index = 0; index < glyphs.length; index++) {
      const span = index < spanEnd || this.isOrnament ? undefined : replacementAt(run, index, this.#needsActualText);
      if (span) {
        this.#close();
        this.#stream.tags?.open();
        this.#stream.graphics().text(`/Span<</ActualText${textString(span.text)}>>BDC\n`);
        spanEnd = span.end;
      }
      if (displacements) this.#moveTo(x + displacements[index * 2], baseline - displacements[index * 2 + 1], font);
      else this.#moveTo(x, baseline, font);
      this.#penX += pdfFont.encode(glyphs[index], this.isOrnament ? '' : characters[index], out) * unit;
      x += advances[index];
      if (index + 1 === spanEnd) {
        this.#close();
        this.#stream.graphics().text('EMC\n');
        // Poppler ends an element's text at the first `EMC`, so what follows gets a sequence of its own.
        this.#stream.tags?.close();
      }
    }
  }

  #moveTo(x: number, y: number, font: Font): void {
    if (!this.#isOpen || y !== this.#penY) this.#open(x, y, font);
    else if (Math.abs(x - this.#penX) > Math.min(TOLERANCE, font.size / 1000)) {
      this.#penX -= (this.#adjust(stepBack(this.#penX, x, font)) * font.size) / 1000;
    }
  }

  #open(x: number, y: number, font: Font): void {
    this.#close();
    this.#stream.tags?.open();
    this.#stream.moveText(x, y, font.syntheticItalic ? SYNTHETIC_SLANT : 0);
    this.#stream.out.text('[(');
    this.#isOpen = true;
    this.#penX = x;
    this.#penY = y;
  }

  /** Moves the pen back by thousandths of an em, and gives them. */
  #adjust(thousandths: number): number {
    if (thousandths !== 0) this.#stream.out.text(')').number(thousandths).text('(');
    return thousandths;
  }

  #close(): void {
    if (this.#isOpen) this.#stream.out.text(')]TJ\n');
    this.#isOpen = false;
  }
}

/** The distance from the pen back to `x`, in whole thousandths of an em. */
function stepBack(penX: number, x: number, { size }: Font): number {
  return Math.round(((penX - x) * 1000) / size);
}

/** Finds a cluster at `index`: glyphs that spell their text only together, and so need `ActualText` (§14.9.4). */
function replacementAt(
  run: GlyphRun,
  index: number,
  isNeeded?: (text: string) => boolean,
): { end: number; text: string } | undefined {
  const { characters, actualText } = run;
  if (actualText !== undefined) return { end: characters.length, text: actualText };
  let end = index + 1;
  while (end < characters.length && characters[end] === '') end++;
  return end > index + 1 || characters[index] === '' || isNeeded?.(characters[index])
    ? { end, text: characters[index] }
    : undefined;
}

/** Browsers thicken small text by a 24th of its size, and large text by a 32nd. */
function emboldening({ size }: Font, paint: Paint): Stroke {
  const largeness = clamp((size - 9) / 27, 0, 1);
  return { paint, width: size * ((1 - largeness) / 24 + largeness / 32), miterLimit: 4 };
}
