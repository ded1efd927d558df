// The HTML that a template writes, and the place in it that has been reached.
import { checkLimit, type Limits } from '../core/limits.js';
import { contextAfterPlainValue, escapeField, isUnmovedByField } from './escaping/escape-field.js';
import { type HtmlContext, htmlAfter, isSameContext } from './escaping/html-context.js';
import { type Place, SourceMap } from './source-map.js';

/** A stretch of the template's own text. It remembers where it last led, so a warm filling reads no HTML. */
export class Stretch {
  readonly text: string;
  readonly place: Place;
  #from: HtmlContext | undefined;
  #to: HtmlContext | undefined;

  constructor(text: string, place: Place) {
    this.text = text;
    this.place = place;
  }

  contextAfter(from: HtmlContext): HtmlContext {
    if (from !== this.#from) {
      if (!isSameContext(from, this.#from)) this.#to = htmlAfter(from, this.text);
      this.#from = from;
    }
    return this.#to as HtmlContext;
  }
}

interface Indentation {
  readonly spaces: string;
  isAtLineStart: boolean;
}

/** Pieces are joined from time to time, since millions of short strings take many times the memory of their text. */
const PIECES_PER_CHUNK = 8192;

export class Output {
  readonly sourceMap = new SourceMap();
  readonly #limits: Limits;
  /** Those of the partials that are being written, from the outside in. */
  readonly #indentations: Indentation[] = [];
  #context: HtmlContext;
  #chunks = '';
  #pieces: string[] = [];
  #length: number;
  /** Whether an empty field stands for an unquoted attribute value, which would take the next attribute as its own. */
  #lacksValue = false;

  constructor(context: HtmlContext, limits: Limits, length = 0) {
    this.#context = context;
    this.#limits = limits;
    this.#length = length;
  }

  /** An output that starts at this place, for a block whose text goes to a helper. */
  aside(): Output {
    return new Output(this.#context, this.#limits, this.#length);
  }

  writeStretch(stretch: Stretch): void {
    if (this.#lacksValue) this.#supplyValue(stretch.text);
    let offset = this.#length;
    for (const { spaces, isAtLineStart } of this.#indentations) if (isAtLineStart) offset += spaces.length;
    this.sourceMap.mark(offset, stretch.place);
    this.#context = stretch.contextAfter(this.#context);
    this.#append(stretch.text);
  }

  writeTrusted(html: string): void {
    if (this.#lacksValue) this.#supplyValue(html);
    this.#append(html);
    this.#context = htmlAfter(this.#context, html);
  }

  /** Throws a `Misfit` if the text cannot stand here. `following` is the template's next text. */
  writeField(text: string, following: string): void {
    const context = this.#context;
    if (text.length > this.#limits.inputBytes) this.#checkLength(text.length);
    const afterPlainValue = contextAfterPlainValue(context, text);
    const escaped = afterPlainValue ? text : escapeField(context, text, following);
    this.#append(escaped);
    if (isUnmovedByField(context)) return;
    this.#context = afterPlainValue ?? htmlAfter(context, escaped);
    this.#lacksValue = this.#context.mode === 'before-value';
  }

  /** Indents each line until `endIndent`, as a partial is indented that stands alone on its line. */
  indent(spaces: string): void {
    this.#indentations.push({ spaces, isAtLineStart: true });
  }

  endIndent(): void {
    this.#indentations.pop();
  }

  toString(): string {
    return this.#chunks + this.#pieces.join('');
  }

  #supplyValue(next: string): void {
    if (next === '') return;
    this.#lacksValue = false;
    if (/^[\t\n\f\r ]/.test(next)) this.writeTrusted('""');
  }

  #append(text: string): void {
    if (text === '') return;
    let piece = text;
    for (let level = this.#indentations.length - 1; level >= 0; level--)
      piece = indent(piece, this.#indentations[level]);
    this.#length += piece.length;
    if (this.#length > this.#limits.inputBytes) this.#checkLength(this.#length);
    if (this.#pieces.push(piece) < PIECES_PER_CHUNK) return;
    this.#chunks += this.#pieces.join('');
    this.#pieces = [];
  }

  #checkLength(length: number): void {
    checkLimit(this.#limits, 'inputBytes', length, 'The filled template');
  }
}

function indent(text: string, indentation: Indentation): string {
  const { spaces, isAtLineStart } = indentation;
  indentation.isAtLineStart = text.endsWith('\n');
  return (isAtLineStart ? spaces : '') + (text.includes('\n') ? text.replace(/\n(?!$)/g, `\n${spaces}`) : text);
}
