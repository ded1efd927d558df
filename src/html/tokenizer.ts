// Speeds up parse5's tokenizer.
// https://html.spec.whatwg.org/multipage/parsing.html#tokenization
import { html, Token } from 'parse5';
import type { Poll } from '../core/limits.js';
import { CdataTokenizer } from './xhtml.js';

const [LESS_THAN, GREATER_THAN, SPACE] = [0x3c, 0x3e, 0x20];
const LONGEST_REMEMBERED_TAG = 256;
const MOST_REMEMBERED_TAGS = 4096;

// The characters that each state only copies. A carriage return would be turned into a line feed.
const TEXT = /[^<&\r\0]*/y;
const RAW_TEXT = /[^<\r\0]*/y;
const QUOTED_VALUE = /[^"&\r\0]*/y;

/** parse5 rewrites the attributes of these in place. */
const FOREIGN_ROOTS = new Set(['svg', 'math']);

type KnownTag = Pick<Token.TagToken, 'type' | 'tagName' | 'tagID' | 'selfClosing' | 'attrs'>;

/**
 * parse5's tokenizer with two short cuts, which give the same tree but keep no count of lines. It passes over ordinary
 * characters in one step. And a tag's token depends only on its source, so a tag that comes again is not read again:
 * its elements share one list of attributes.
 */
export class QuickTokenizer extends CdataTokenizer {
  poll: Poll | undefined;
  readonly #known = new Map<string, KnownTag>();
  /**
   * The text of the current tag up to the first `>`, and the offset of that `>`. The tag is remembered only if it ends
   * there.
   */
  #source = '';
  #sourceEnd = -1;

  protected override _stateData(codePoint: number): void {
    if (codePoint === LESS_THAN && this.#repeatTag()) return;
    super._stateData(codePoint);
    // Once a word has begun, the tree builder treats the spaces after it as it does the word.
    if (codePoint > SPACE) this.#passOver(TEXT);
  }

  protected override _stateRawtext(codePoint: number): void {
    super._stateRawtext(codePoint);
    if (!this.#passOver(RAW_TEXT) || !this.currentCharacterToken) return;
    // parse5 would copy the run, and a sheet can be most of a document.
    this.currentCharacterToken.chars += this.preprocessor.html.slice(this.runStart, this.runEnd);
    this.runStart = this.runEnd;
  }

  protected override _stateAttributeValueDoubleQuoted(codePoint: number): void {
    super._stateAttributeValueDoubleQuoted(codePoint);
    if (codePoint > SPACE) this.#passOver(QUOTED_VALUE);
  }

  /** Each reference adds a link to the text around it, so one long text or attribute could fill the heap. */
  protected override _stateCharacterReference(): void {
    this.poll?.();
    super._stateCharacterReference();
  }

  protected override emitCurrentTagToken(): void {
    const { type, tagName, selfClosing, attrs } = this.currentToken as Token.TagToken;
    if (this.preprocessor.offset === this.#sourceEnd && !FOREIGN_ROOTS.has(tagName)) {
      this.#known.set(this.#source, { type, tagName, tagID: html.getTagID(tagName), selfClosing, attrs });
    }
    super.emitCurrentTagToken();
  }

  /**
   * If parse5 added the last character to its current run, extends the run over the ordinary characters that follow.
   */
  #passOver(ordinary: RegExp): boolean {
    const { preprocessor } = this;
    if (this.runEnd !== preprocessor.pos + 1 || this.runStart === this.runEnd) return false;
    ordinary.lastIndex = this.runEnd;
    ordinary.test(preprocessor.html);
    this.runEnd = ordinary.lastIndex;
    preprocessor.pos = this.runEnd - 1;
    return true;
  }

  /** Emits the tag that starts here, if it is known. */
  #repeatTag(): boolean {
    const { preprocessor } = this;
    const { html: source, pos } = preprocessor;
    const end = this.inForeignNode ? undefined : tagEnd(source, pos);
    this.#sourceEnd = -1;
    if (end === undefined) return false;
    this.#source = source.slice(pos + 1, end);
    const known = this.#known.get(this.#source);
    if (!known) {
      if (this.#known.size < MOST_REMEMBERED_TAGS) this.#sourceEnd = preprocessor.offset + end - pos;
      return false;
    }
    const { type, tagName, tagID, selfClosing, attrs } = known;
    const token = { type, tagName, tagID, selfClosing, ackSelfClosing: false, attrs, location: null };
    this._emitCurrentCharacterToken(null);
    preprocessor.pos = end;
    if (type === Token.TokenType.END_TAG) this.handler.onEndTag(token);
    else {
      this.lastStartTagName = tagName;
      this.handler.onStartTag(token);
    }
    return true;
  }
}

/** Where the next `>` stands, if it is near and no other `<` comes first. */
function tagEnd(source: string, start: number): number | undefined {
  const limit = Math.min(source.length, start + LONGEST_REMEMBERED_TAG);
  for (let at = start + 1; at < limit; at++) {
    const unit = source.charCodeAt(at);
    if (unit === GREATER_THAN) return at;
    if (unit === LESS_THAN) break;
  }
  return undefined;
}
