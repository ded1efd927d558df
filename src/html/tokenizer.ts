// Speeds up parse5's tokenizer.
// https://html.spec.whatwg.org/multipage/parsing.html#tokenization
import { html, Token, type TokenHandler, TokenizerMode, type TokenizerOptions } from 'parse5';
import { sharedCache } from '../core/caches.js';
import type { Poll } from '../core/limits.js';
import { detached } from '../core/memory.js';
import { CdataTokenizer } from './xhtml.js';

const [LESS_THAN, GREATER_THAN, AMPERSAND, SPACE] = [0x3c, 0x3e, 0x26, 0x20];
const [TAB, LINE_FEED] = [0x09, 0x0a];
const LONGEST_REMEMBERED_TAG = 256;
/** For one document. Where each row has an id of its own, most tags never come again. */
const MOST_NEW_TAGS = 1024;
/** The size of the table of recent texts grows with the source. */
const [CHARACTERS_PER_TEXT, MOST_TEXTS] = [128, 65_521];

// The characters that each state only copies. A carriage return would be turned into a line feed.
const TEXT = /[^<&\r\0]*/y;
const RAW_TEXT = /[^<\r\0]*/y;
const QUOTED_VALUE = /[^"&\r\0]*/y;

/** parse5 may rewrite the attributes of these in place. */
const STARTS_FOREIGN_CONTENT = new Set(['svg', 'math', 'mglyph', 'malignmark']);

interface KnownTag extends Pick<Token.TagToken, 'type' | 'tagName' | 'tagID' | 'selfClosing' | 'attrs'> {
  /** From `<` to `>`. */
  readonly source: string;
}

/** By a hash of their source. */
const knownTags = sharedCache<number, KnownTag>(
  'tags',
  ({ source, attrs }) => 250 + 4 * source.length + 100 * attrs.length,
);

/** The location that the parser gets with a start tag. Lines are counted only if a warning asks for one. */
function startingAt(startOffset: number): Token.Location {
  return { startOffset } as Token.Location;
}

/**
 * parse5's tokenizer with two short cuts, which give the same tree. It passes over ordinary characters in one step. And
 * a tag's token depends only on its source, so a tag that was met before, in any document, is not read again: its
 * elements share one list of attributes.
 */
export class QuickTokenizer extends CdataTokenizer {
  readonly #poll: Poll | undefined;
  /** Recent texts, by their hash. */
  readonly #texts: string[];
  #newTags = 0;
  /** The offsets in the source of the current tag's `<`, and of the first `>`. It is remembered only if it ends there. */
  #tagStart = -1;
  #tagEnd = -1;
  #tagHash = 0;

  constructor(options: TokenizerOptions, handler: TokenHandler, sourceLength: number, poll: Poll | undefined) {
    super(options, handler);
    this.#poll = poll;
    this.#texts = new Array(Math.min(MOST_TEXTS, 1 + Math.floor(sourceLength / CHARACTERS_PER_TEXT))).fill('');
  }

  protected override _stateData(codePoint: number): void {
    if (codePoint === LESS_THAN && this.#readKnownTags()) return;
    super._stateData(codePoint);
    // Once a word has begun, the tree builder treats the spaces after it as it does the word.
    if (codePoint > SPACE) this.#passOver(TEXT);
  }

  protected override _stateRawtext(codePoint: number): void {
    super._stateRawtext(codePoint);
    if (!this.#passOver(RAW_TEXT) || !this.currentCharacterToken) return;
    // parse5 would copy the run, and a sheet can be most of a document. A short one must not keep a long source alive.
    const { html: source } = this.preprocessor;
    const run = source.slice(this.runStart, this.runEnd);
    this.currentCharacterToken.chars += 2 * run.length < source.length ? detached(run) : run;
    this.runStart = this.runEnd;
  }

  protected override _stateAttributeValueDoubleQuoted(codePoint: number): void {
    super._stateAttributeValueDoubleQuoted(codePoint);
    if (codePoint > SPACE) this.#passOver(QUOTED_VALUE);
  }

  /** Each reference adds a link to the text around it, so one long text or attribute could fill the heap. */
  protected override _stateCharacterReference(): void {
    this.#poll?.();
    super._stateCharacterReference();
  }

  protected override emitCurrentTagToken(): void {
    const token = this.currentToken as Token.TagToken;
    if (this.preprocessor.offset === this.#tagEnd && !STARTS_FOREIGN_CONTENT.has(token.tagName)) this.#remember(token);
    if (token.type === Token.TokenType.START_TAG) token.location = startingAt(this.#tagStart);
    super.emitCurrentTagToken();
  }

  #remember({ type, tagName, selfClosing, attrs }: Token.TagToken): void {
    const { html: text, pos } = this.preprocessor;
    const start = pos - (this.#tagEnd - this.#tagStart);
    if (start < 0 || ++this.#newTags > MOST_NEW_TAGS) return;
    // The last attribute's value is still in the current run.
    this._flushRun('');
    knownTags.set(this.#tagHash, {
      source: detached(text.slice(start, pos + 1)),
      type,
      tagName: interned(tagName),
      tagID: html.getTagID(tagName),
      selfClosing,
      attrs: attrs.map(({ name, value }) => ({ name: interned(name), value: detached(value) })),
    });
  }

  /** If parse5 added the last character to its current run, extends the run over the ordinary characters that follow. */
  #passOver(ordinary: RegExp): boolean {
    const { preprocessor } = this;
    if (this.runEnd !== preprocessor.pos + 1 || this.runStart === this.runEnd) return false;
    ordinary.lastIndex = this.runEnd;
    ordinary.test(preprocessor.html);
    this.runEnd = ordinary.lastIndex;
    preprocessor.pos = this.runEnd - 1;
    return true;
  }

  /** Emits the known tags from here on, and the plain text between them. Returns false if the first tag is new. */
  #readKnownTags(): boolean {
    const { preprocessor } = this;
    let tag = this.#knownTagAt(preprocessor.pos);
    if (!tag) return false;
    this._emitCurrentCharacterToken(null);
    for (let start = preprocessor.pos; tag; tag = this.#knownTagAt(start)) {
      preprocessor.pos = start + tag.source.length - 1;
      this.#emitTag(tag);
      if (this.state !== TokenizerMode.DATA || this.paused) break;
      start = this.#emitPlainText(preprocessor.pos + 1);
      if (start < 0) break;
      preprocessor.pos = start - 1;
    }
    return true;
  }

  /** Notes where the tag at this `<` starts and ends, and returns it if it is known. */
  #knownTagAt(start: number): KnownTag | undefined {
    const { html: text, droppedBufferSize } = this.preprocessor;
    this.#tagStart = droppedBufferSize + start;
    this.#tagEnd = -1;
    if (this.inForeignNode) return undefined;
    const limit = Math.min(text.length, start + LONGEST_REMEMBERED_TAG);
    for (let at = start + 1, hash = 0; at < limit; at++) {
      const unit = text.charCodeAt(at);
      if (unit === LESS_THAN) break;
      hash = nextHash(hash, unit);
      if (unit !== GREATER_THAN) continue;
      const known = knownTags.get(hash);
      if (known && text.startsWith(known.source, start)) return known;
      this.#tagEnd = droppedBufferSize + at;
      this.#tagHash = hash;
      break;
    }
    return undefined;
  }

  #emitTag({ type, tagName, tagID, selfClosing, attrs }: KnownTag): void {
    const isStart = type === Token.TokenType.START_TAG;
    const location = isStart ? startingAt(this.#tagStart) : null;
    const token = { type, tagName, tagID, selfClosing, ackSelfClosing: false, attrs, location };
    if (isStart) {
      this.lastStartTagName = tagName;
      this.handler.onStartTag(token);
    } else this.handler.onEndTag(token);
  }

  /** Emits the text up to the next `<` and returns the position of that, or returns -1 if the text is not plain. */
  #emitPlainText(start: number): number {
    const text = this.preprocessor.html;
    let word = -1;
    let hash = 0;
    let end = start;
    for (; ; end++) {
      if (end === text.length) return -1;
      const unit = text.charCodeAt(end);
      if (unit === LESS_THAN) break;
      if (unit === SPACE || unit === LINE_FEED || unit === TAB) continue;
      if (unit < SPACE || unit === AMPERSAND) return -1;
      if (word < 0) word = end;
      hash = nextHash(hash, unit);
    }
    if (word < 0) word = end;
    const { handler } = this;
    const { CHARACTER, WHITESPACE_CHARACTER } = Token.TokenType;
    if (word > start)
      handler.onWhitespaceCharacter({
        type: WHITESPACE_CHARACTER,
        chars: this.#textOf(start, word, word - start),
        location: null,
      });
    if (end > word) handler.onCharacter({ type: CHARACTER, chars: this.#textOf(word, end, hash), location: null });
    return end;
  }

  /** Dates, names and indents repeat down a table, and then share one string. None keeps the source alive. */
  #textOf(start: number, end: number, hash: number): string {
    const source = this.preprocessor.html;
    const texts = this.#texts;
    const known = texts[hash % texts.length];
    if (known.length === end - start && source.startsWith(known, start)) return known;
    const text = detached(source.slice(start, end));
    texts[hash % texts.length] = text;
    return text;
  }
}

function nextHash(hash: number, unit: number): number {
  return (Math.imul(hash, 131) + unit) & 0x3fffffff;
}

/** V8 compares two names by their addresses if both have been the keys of properties. */
function interned(name: string): string {
  return Object.keys({ [name]: 0 })[0];
}
