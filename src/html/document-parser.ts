// Extends parse5's tree builder.
// https://html.spec.whatwg.org/multipage/parsing.html#tree-construction
import { html, Parser, type ParserOptions, Token, TokenizerMode } from 'parse5';
import { checkLimit, type Limits, type Poll } from '../core/limits.js';
import { QuickTokenizer } from './tokenizer.js';
import { moveChildren, type ParsedElement, type TreeTypes } from './tree-adapter.js';
import { CdataTokenizer, isXhtml } from './xhtml.js';

/** The tag that Prawn's `<link>` gets in the tree, since HTML's can hold no text. */
export const PRAWN_LINK = 'prawn-link';

/** Left open by `<script/>`, these would swallow the rest of the document. */
const RAW_TEXT_TAGS = new Set(['script', 'style', 'title', 'textarea', 'iframe']);

/** A `<td>` may bring its row and its row group, and a first tag the root, the head and the body. */
const ELEMENTS_PER_TAG = 3;

/** About what an element takes in memory, with its style and its box. */
const ELEMENT_BYTES = 512;

/** HTML's parser, with Prawn's `<link>`, XHTML's self-closing tags and a limit on depth. */
export class DocumentParser extends Parser<TreeTypes> {
  readonly #source: string;
  readonly #limits: Limits;
  readonly #poll: Poll | undefined;
  readonly #xhtml: boolean;
  elementCount = 0;
  #openedCount = 0;
  #tagCount = 1;

  constructor(source: string, limits: Limits, options: ParserOptions<TreeTypes>, poll?: Poll) {
    super({ ...options, scriptingEnabled: false });
    const tokenizer = new (options.sourceCodeLocationInfo ? CdataTokenizer : QuickTokenizer)(this.options, this);
    if (tokenizer instanceof QuickTokenizer) tokenizer.poll = poll;
    this.tokenizer = tokenizer;
    this.#source = source;
    this.#limits = limits;
    this.#poll = poll;
    this.#xhtml = isXhtml(source);
    if (this.#xhtml) tokenizer.readCdataOf(source);
  }

  /** Parses the source, and returns the root element. */
  run(): ParsedElement {
    this.tokenizer.write(this.#source, true);
    const root = this.document.children[0] as ParsedElement;
    root.parent = undefined;
    return root;
  }

  override onItemPush(element: ParsedElement, tagId: number, isTop: boolean): void {
    checkLimit(this.#limits, 'nestingDepth', this.openElements.stackTop + 1, 'The nesting of elements');
    // Each paragraph reopens all the formatting tags that were left open, so elements can far outnumber tags.
    const surplus = ++this.#openedCount - this.#tagCount * ELEMENTS_PER_TAG;
    checkLimit(this.#limits, 'inputBytes', surplus * ELEMENT_BYTES, 'The input, with its unclosed tags repeated,');
    super.onItemPush(element, tagId, isTop);
  }

  /** Elements are counted here, since one that has no content is never open. */
  override _attachElementToTree(...call: Parameters<Parser<TreeTypes>['_attachElementToTree']>): void {
    this.#poll?.();
    checkLimit(this.#limits, 'elements', ++this.elementCount, 'The number of elements');
    super._attachElementToTree(...call);
  }

  override onStartTag(token: Token.TagToken): void {
    this.#tagCount++;
    if (token.tagID === html.TAG_ID.LINK && this.#isPrawnLink(token)) renameLink(token);
    super.onStartTag(token);
    if (token.selfClosing && !token.ackSelfClosing) this.#closeAtOnce(token);
  }

  override onEndTag(token: Token.TagToken): void {
    this.#tagCount++;
    if (token.tagID === html.TAG_ID.BR && this.#endsOpenBreak()) return;
    if (token.tagID === html.TAG_ID.LINK) renameLink(token);
    super.onEndTag(token);
  }

  /** parse5 moves children one by one, which needs text nodes that know their parent. */
  override _adoptNodes(donor: ParsedElement, recipient: ParsedElement): void {
    moveChildren(donor, recipient);
  }

  /**
   * Prawn's `<link>` has no `rel`, and has an end tag. Without the second test, a sheet's link that lacks its `rel`
   * would wrap the page.
   */
  #isPrawnLink(token: Token.TagToken): boolean {
    if (token.selfClosing || token.attrs.some(({ name }) => name === 'rel')) return false;
    const nextLinkTag = /<(\/?)link[\s>]/gi;
    nextLinkTag.lastIndex = this.tokenizer.preprocessor.offset;
    return nextLinkTag.exec(this.#source)?.[1] === '/';
  }

  /** XML's `<br></br>` is one break, where HTML makes a second of the end tag. */
  #endsOpenBreak(): boolean {
    const end = this.tokenizer.preprocessor.offset + 1;
    return this.#xhtml && /<br(\s[^<>]*[^/])?><\/br>$/.test(this.#source.slice(Math.max(0, end - 200), end));
  }

  #closeAtOnce(token: Token.TagToken): void {
    if (!this.#xhtml && !RAW_TEXT_TAGS.has(token.tagName)) return;
    if (this.openElements.current?.tag !== token.tagName) return;
    this.tokenizer.state = TokenizerMode.DATA;
    this.onEndTag({ ...token, type: Token.TokenType.END_TAG, selfClosing: false, attrs: [] });
  }
}

function renameLink(token: Token.TagToken): void {
  token.tagName = PRAWN_LINK;
  token.tagID = html.TAG_ID.UNKNOWN;
}
