// XHTML goes through HTML's parser, since most of it is not well formed. These are the places where XML reads otherwise.
// https://html.spec.whatwg.org/multipage/xhtml.html
import { Tokenizer, TokenizerMode } from 'parse5';
import { textContent } from './element.js';
import type { ParsedElement } from './parsed-element.js';

const LESS_THAN = 0x3c;
const [CDATA_START, CDATA_END] = ['<![CDATA[', ']]>'];
const XML_ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Whether the source declares itself as XML or XHTML. A licence may come first, in a comment. */
export function isXhtml(source: string): boolean {
  const start = source.slice(0, 8192).replace(/^(\s*<!--.*?-->)+/s, '');
  return /^\s*<\?xml|<!doctype[^>]*xhtml|<html[^>]*\sxmlns\s*=\s*["'][^"']*xhtml/i.test(start.slice(0, 1024));
}

/** Reads CDATA sections as text, also in `<title>` and `<textarea>`. HTML takes them for comments. */
export class CdataTokenizer extends Tokenizer {
  /** Sections that start before this offset are read. One that never ends would swallow the document. */
  #lastEnd = -1;
  #stateAfter: Tokenizer['state'] = TokenizerMode.DATA;

  readCdataOf(source: string): void {
    this.#lastEnd = source.lastIndexOf(CDATA_END);
  }

  protected override _stateData(codePoint: number): void {
    if (codePoint !== LESS_THAN || !this.#enterCdata()) super._stateData(codePoint);
  }

  protected override _stateRcdata(codePoint: number): void {
    if (codePoint !== LESS_THAN || !this.#enterCdata()) super._stateRcdata(codePoint);
  }

  protected override _stateCdataSectionEnd(codePoint: number): void {
    super._stateCdataSectionEnd(codePoint);
    if (this.state !== TokenizerMode.DATA) return;
    this.state = this.#stateAfter;
    this.#stateAfter = TokenizerMode.DATA;
  }

  #enterCdata(): boolean {
    const { html, pos, offset } = this.preprocessor;
    if (offset > this.#lastEnd || !html.startsWith(CDATA_START, pos)) return false;
    this._advanceBy(CDATA_START.length - 1);
    this.#stateAfter = this.state;
    this.state = TokenizerMode.CDATA_SECTION;
    return true;
  }
}

/**
 * Reads the text of each `<style>` as XML would: `td &gt; p` is a child selector, but not inside CDATA. Spaces replace
 * the CDATA marks, so that columns stay right.
 */
export function readSheetsAsXml(elements: readonly ParsedElement[]): void {
  for (const element of elements) {
    if (element.tag !== 'style' || element.namespace !== 'html') continue;
    let isInCdata = false;
    const read = (mark: string, entity?: string): string => {
      if (entity) return isInCdata ? mark : (XML_ENTITIES[entity] ?? characterOf(entity));
      isInCdata = mark === CDATA_START;
      return ' '.repeat(mark.length);
    };
    element.children = [
      textContent(element).replace(/<!\[CDATA\[|\]\]>|&(lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);/g, read),
    ];
  }
}

function characterOf(reference: string): string {
  const code = Number(`0${reference.slice(1)}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
}
