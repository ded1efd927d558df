// Extends parse5's tree builder.
// https://html.spec.whatwg.org/multipage/parsing.html#tree-construction
import { html, Parser, Token, TokenizerMode } from 'parse5';
import { checkLimit, type Limits, type Poll } from '../core/limits.js';
import { trimmed } from '../core/memory.js';
import { ITEMS_PER_STEP, type Steps } from '../core/steps.js';
import type { ParsedElement } from './parsed-element.js';
import { QuickTokenizer } from './tokenizer.js';
import { createTreeAdapter, moveChildren, type TreeTypes } from './tree-adapter.js';
import { isXhtml } from './xhtml.js';

type InsertionPlace = Parameters<Parser<TreeTypes>['_attachElementToTree']>[2];

/** The tag that Prawn's `<link>` gets in the tree, since HTML's can hold no text. */
export const PRAWN_LINK = 'prawn-link';

/** Left open by `<script/>`, these would swallow the rest of the document. */
const RAW_TEXT_TAGS = new Set(['script', 'style', 'title', 'textarea', 'iframe']);

/** A `<td>` may bring its row and its row group, and a first tag the root, the head and the body. */
const ELEMENTS_PER_TAG = 3;

/** About what an element takes in memory, with its style and its box. */
const ELEMENT_BYTES = 512;

/** What a list gains when it first grows. Only a short list is worth a copy without them. */
const SPARE_SLOTS = 16;

/** HTML's parser, with Prawn's `<link>`, XHTML's self-closing tags and a limit on depth. */
export class DocumentParser extends Parser<TreeTypes> {
  readonly #source: string;
  readonly #limits: Limits;
  readonly #poll: Poll | undefined;
  readonly #xhtml: boolean;
  elementCount = 0;
  #isPaused = false;
  #openedCount = 0;
  #tagCount = 1;

  constructor(source: string, limits: Limits, poll?: Poll) {
    super({ treeAdapter: createTreeAdapter(), scriptingEnabled: false });
    const tokenizer = new QuickTokenizer(this.options, this, source.length, poll);
    this.tokenizer = tokenizer;
    this.#source = source;
    this.#limits = limits;
    this.#poll = poll;
    this.#xhtml = isXhtml(source);
    if (this.#xhtml) tokenizer.readCdataOf(source);
  }

  /** Parses the source, and returns the root element. */
  *run(): Steps<ParsedElement> {
    this.tokenizer.write(this.#source, true);
    while (this.#isPaused) {
      yield;
      this.#isPaused = false;
      this.tokenizer.resume();
    }
    const root = this.document.children[0] as ParsedElement;
    root.parent = undefined;
    return root;
  }

  override onItemPush(element: ParsedElement, tagId: number, isTop: boolean): void {
    checkLimit(this.#limits, 'nestingDepth', this.openElements.stackTop + 1, 'The nesting of elements');
    // Each paragraph reopens all the formatting tags that were left open, so elements can far outnumber tags.
    const surplus = ++this.#openedCount - this.#tagCount * ELEMENTS_PER_TAG;
    if (surplus > 0)
      checkLimit(this.#limits, 'inputBytes', surplus * ELEMENT_BYTES, 'The input, with its unclosed tags repeated,');
    super.onItemPush(element, tagId, isTop);
  }

  override onItemPop(element: ParsedElement, isTop: boolean): void {
    // parse5 may pop an empty stack.
    const content = element?.content;
    if (typeof content === 'object' && content.length > 1 && content.length < SPARE_SLOTS)
      element.content = trimmed(content);
    super.onItemPop(element, isTop);
  }

  /** Elements are counted here, since one that has no content is never open. */
  override _attachElementToTree(element: ParsedElement, location: Token.Location | null, place: InsertionPlace): void {
    this.#poll?.();
    checkLimit(this.#limits, 'elements', ++this.elementCount, 'The number of elements');
    if (location) element.index = location.startOffset;
    if (this.elementCount % ITEMS_PER_STEP === 0) {
      this.#isPaused = true;
      this.tokenizer.pause();
    }
    super._attachElementToTree(element, location, place);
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
