// ISO 32000-2 §8.5 (paths), §8.7.3 (tiling patterns) and §8.10 (forms): https://www.pdfa.org/resource/iso-32000-pdf/

import { largestScale, type Matrix, type Rect, transformRect } from '../../core/geometry.js';
import type { AnnotationDetails, TextAnnotation } from '../../graphics/annotation.js';
import type {
  BlendMode,
  Canvas,
  Compositing,
  Draw,
  FillRule,
  LinkTarget,
  Mask,
  Paint,
  Path,
  PlacedText,
  Stamp,
  Stroke,
} from '../../graphics/canvas.js';
import type { Color } from '../../graphics/color.js';
import type { Widget } from '../../graphics/form-field.js';
import type { RasterImage } from '../../graphics/picture.js';
import type { TaggedContent } from '../../graphics/structure.js';
import { number, numbers, reference } from '../file/syntax.js';
import { ContentStream } from './content-stream.js';
import { GlyphEncoder } from './glyph-encoder.js';
import { corners, type Mark, transformMark, withoutRepeatedLinks } from './marks.js';
import { type Form, Resources } from './resources.js';
import { writeAlphaMask } from './shadings.js';

/** Turns drawing calls into a content stream. */
export class PdfCanvas implements Canvas {
  /** In the stream's own coordinates. */
  readonly marks: Mark[] = [];
  readonly #stream: ContentStream;
  readonly #text: GlyphEncoder;

  /** How many points one unit of the stream's own coordinates is on the page. */
  readonly #scale: number;

  constructor(stream: ContentStream, scale = 1) {
    this.#scale = scale;
    this.#stream = stream;
    this.#text = new GlyphEncoder(stream);
  }

  save(): void {
    this.#stream.save();
  }

  restore(): void {
    this.#stream.restore();
  }

  transform(matrix: Matrix): void {
    this.#stream.transform(matrix);
  }

  clip(path: Path, rule?: FillRule): void {
    if (path.length === 0) this.#stream.graphics().text('0 0 0 0 re ');
    this.#stream.path(path).text(rule === 'evenodd' ? 'W* n\n' : 'W n\n');
  }

  clipText(texts: readonly PlacedText[]): void {
    this.ornament(() => this.#text.clip(texts));
  }

  visibleArea(): Rect {
    return this.#stream.visibleArea();
  }

  fillRect(x: number, y: number, width: number, height: number, color: Color): void {
    // Readers draw a hairline for an empty rectangle.
    if (color.alpha === 0 || !width || !height) return;
    this.#stream.tags?.open();
    this.#stream.setFill(color);
    this.#stream.fillRectangle(x, y, width, height);
  }

  fill(path: Path, paint: Paint, rule?: FillRule): void {
    if (path.length === 0 || !isVisible(paint)) return;
    const isMasked = this.#beginPaint(paint);
    this.#stream.setFill(paint);
    this.#stream.path(path).text(rule === 'evenodd' ? 'f*\n' : 'f\n');
    if (isMasked) this.restore();
  }

  stroke(path: Path, stroke: Stroke): void {
    if (path.length === 0 || !isVisible(stroke.paint) || !(stroke.width >= 0)) return;
    const isMasked = this.#beginPaint(stroke.paint);
    this.#stream.setStroke(stroke);
    this.#stream.path(path).text('S\n');
    if (isMasked) this.restore();
  }

  drawText(text: PlacedText, fill: Paint | undefined, stroke?: Stroke): void {
    const filling = fill && isVisible(fill) ? fill : undefined;
    const outline = stroke && isVisible(stroke.paint) ? stroke : undefined;
    if (filling && outline && (needsMask(filling) || needsMask(outline.paint))) {
      // One soft mask cannot serve two paints.
      this.drawText(text, filling);
      this.ornament(() => this.drawText({ ...text, colorGlyphs: 'omitted' }, undefined, outline));
      return;
    }
    const isMasked = this.#beginPaint(filling ?? outline?.paint);
    this.#text.draw(text, filling, outline);
    if (isMasked) this.restore();
    this.#stream.shared.colorGlyphs.draw(this, text, filling ?? outline?.paint);
  }

  drawImage(image: RasterImage, { x, y, width, height }: Rect): void {
    if (!width || !height) return;
    this.save();
    this.transform([width, 0, 0, -height, x, y + height]);
    this.#stream.tags?.open();
    const { shared, matrix } = this.#stream;
    const [across, down] = [Math.hypot(matrix[0], matrix[1]), Math.hypot(matrix[2], matrix[3])];
    const fitted = shared.fitImage?.(image, across * this.#scale, down * this.#scale) ?? image;
    if (fitted !== image) shared.reducedImages++;
    this.#stream.drawObject(shared.images.idOf(fitted));
    this.restore();
  }

  drawStamp(stamp: Stamp): void {
    this.#stream.tags?.open();
    const form = this.#formOf(stamp);
    this.#drawForm(form, 1);
    // Only the first place of an anchor counts.
    if (form.marks.length > 0)
      this.#stream.shared.stamps.set(stamp, { ...form, marks: form.marks.filter(({ kind }) => kind !== 'anchor') });
  }

  tile(stamp: Stamp, stepX: number, stepY: number, area: Rect): void {
    if (!(stepX > 0 && stepY > 0 && area.width > 0 && area.height > 0)) return;
    const { shared, matrix } = this.#stream;
    const resources = new Resources();
    const content = `${resources.use('XObject', this.#formOf(stamp).id)} Do`;
    const entries =
      `/PatternType 1/PaintType 1/TilingType 1/BBox${numbers(corners(stamp.bounds))}` +
      `/XStep ${number(stepX)}/YStep ${number(stepY)}/Matrix${numbers(matrix)}${resources.entry(shared.file)}`;
    this.#stream.tags?.open();
    this.#stream.setFillPattern(shared.file.shareStream(entries, content));
    this.#stream.fillRectangle(area.x, area.y, area.width, area.height);
  }

  group(opacity: number, draw: Draw, { blendMode = 'normal', mask }: Compositing = {}): void {
    const entries = (blendMode === 'normal' ? '' : `/BM/${blendName(blendMode)}`) + (mask ? this.#softMask(mask) : '');
    if (entries) {
      this.save();
      this.#stream.setParameters(this.#stream.shared.file.share(`<<${entries}>>`));
    }
    const stream = new ContentStream(this.#stream.shared, this.#stream.visibleArea());
    const canvas = this.#inner(stream);
    canvas.#text.isOrnament = this.#text.isOrnament;
    stream.tags = this.#stream.tags?.openGroup(stream);
    draw(canvas);
    this.#drawForm(canvas.#endForm('/Group<</S/Transparency/I true>>'), opacity);
    if (entries) this.restore();
  }

  ornament(draw: Draw): void {
    const wasOrnament = this.#text.isOrnament;
    this.#text.isOrnament = true;
    const drawSpan = (): void => {
      this.#stream.graphics().text('/Span<</ActualText()>>BDC\n');
      draw(this);
      this.#stream.graphics().text('EMC\n');
    };
    if (this.#stream.tags) this.#stream.tags.asArtifact(drawSpan);
    else drawSpan();
    this.#text.isOrnament = wasOrnament;
  }

  tag(content: TaggedContent, draw: Draw): void {
    if (this.#stream.tags) this.#stream.tags.within(content, () => draw(this));
    else draw(this);
  }

  link(area: Rect, target: LinkTarget, details?: AnnotationDetails): void {
    this.marks.push({
      kind: 'link',
      area: transformRect(this.#stream.matrix, area),
      target,
      details,
      tag: this.#stream.tags?.current,
    });
  }

  textAnnotation(area: Rect, details: TextAnnotation): void {
    const { matrix, tags } = this.#stream;
    this.marks.push({ kind: 'text', area: transformRect(matrix, area), details, tag: tags?.current });
  }

  field(area: Rect, widget: Widget): void {
    const { matrix, tags } = this.#stream;
    this.marks.push({ kind: 'field', area: transformRect(matrix, area), widget, matrix, tag: tags?.current });
  }

  anchor(name: string, x: number, y: number): void {
    this.marks.push({ kind: 'anchor', area: transformRect(this.#stream.matrix, { x, y, width: 0, height: 0 }), name });
  }

  /** Call before painting. If the paint needs a soft mask, this saves the state, sets the mask and returns true. */
  #beginPaint(paint: Paint | undefined): boolean {
    const stream = this.#stream;
    const isMasked = paint !== undefined && 'stops' in paint && needsMask(paint);
    if (isMasked) {
      stream.save();
      stream.setParameters(writeAlphaMask(stream.shared.file, paint, stream.visibleArea()));
    }
    stream.tags?.open();
    return isMasked;
  }

  /** The entry of a graphics state that sets the mask (§11.6.5.1). */
  #softMask({ mode, draw }: Mask): string {
    const canvas = this.#inner(new ContentStream(this.#stream.shared, this.visibleArea()));
    canvas.ornament(draw);
    const { id } = canvas.#endForm(`/Group<</S/Transparency/I true/CS${this.#stream.shared.file.rgbSpace()}>>`);
    return `/SMask<</S/${mode === 'alpha' ? 'Alpha' : 'Luminosity'}/G ${reference(id)}>>`;
  }

  /** The canvas of a form that will be drawn here. */
  #inner(stream: ContentStream): PdfCanvas {
    return new PdfCanvas(stream, this.#scaleHere());
  }

  #scaleHere(): number {
    return this.#scale * largestScale(this.#stream.matrix);
  }

  #formOf(stamp: Stamp): Form {
    const { shared } = this.#stream;
    let form = shared.stamps.get(stamp);
    if (!form || this.#scaleHere() > (form.largestScale ?? Infinity)) {
      const canvas = this.#inner(new ContentStream(shared, stamp.bounds));
      const before = shared.reducedImages;
      stamp.draw(canvas);
      const { id, marks } = canvas.#endForm('');
      const largestScale = shared.reducedImages > before ? canvas.#scale : undefined;
      form = { id, marks: withoutRepeatedLinks(marks), largestScale };
      shared.stamps.set(stamp, form);
    } else if (form.largestScale !== undefined) shared.reducedImages++;
    return form;
  }

  #endForm(entries: string): Form {
    const { shared, bounds, resources, tags } = this.#stream;
    const form = `/Type/XObject/Subtype/Form/BBox${numbers(corners(bounds))}${resources.entry(shared.file)}${entries}`;
    const id = shared.file.addStream(form + (tags?.owner.entry() ?? ''), this.#stream.end(), tags?.owner.form);
    return { id, marks: this.marks };
  }

  #drawForm({ id, marks }: Form, opacity: number): void {
    this.#stream.drawObject(id, opacity);
    for (const mark of marks) this.marks.push(transformMark(this.#stream.matrix, mark));
  }
}

/** §11.3.5: `ColorDodge` for `color-dodge`. */
function blendName(mode: BlendMode): string {
  return mode.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
}

function isVisible(paint: Paint): boolean {
  return 'stops' in paint ? paint.stops.some((stop) => stop.color.alpha > 0) : paint.alpha > 0;
}

function needsMask(paint: Paint): boolean {
  return 'stops' in paint && paint.stops.some((stop) => stop.color.alpha < 1);
}
