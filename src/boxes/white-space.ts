// Collapses white space.
// https://drafts.csswg.org/css-text-3/#white-space-phase-1
import { trimmed } from '../core/memory.js';
import { isInFlow } from '../css/predicates.js';
import { transformText } from '../text/text-transform.js';
import type { Fragment } from './box.js';
import { type TextFragment, text, ZERO_WIDTH_SPACE } from './content.js';

const NEEDS_COLLAPSING = /[\t\n\r\f]| {2}/;
const NOT_COLLAPSED = /[\t\n\r\f]| {2}|^ | $/;

/** What `InlineRun` makes of a collapsible text that is the whole of its paragraph. */
export function collapsedAlone(source: string): string {
  return NOT_COLLAPSED.test(source) ? source.replace(/[ \t\n\r\f]+/g, ' ').replace(/^ | $/g, '') : source;
}

/** CSS Text §4.1.1 and §2.1: gathers a paragraph's fragments, collapsing white space and changing case as they come. */
export class InlineRun {
  fragments: Fragment[] = [];
  /** A collapsible space here would start a line or follow another. */
  #dropsSpace = true;
  /** The position of the fragment that the text so far ends in, or -1 after anything else. */
  #lastText = -1;

  add(fragment: Fragment): void {
    if (fragment.kind === 'text') {
      this.#addText(fragment);
      return;
    }
    this.#push(fragment);
    if (fragment.kind === 'break' || (fragment.kind === 'box' && isInFlow(fragment.box.style))) {
      this.#dropsSpace = fragment.kind === 'break';
      this.#lastText = -1;
    }
  }

  /** Returns the fragments, without a collapsible space at the very end. */
  finish(): Fragment[] {
    if (this.#dropsSpace) this.#trimLastText();
    return this.fragments.length > 1 ? trimmed(this.fragments) : this.fragments;
  }

  #push(fragment: Fragment): void {
    // An array literal allocates one slot, where `push` would allocate 17. Most paragraphs have one fragment.
    if (this.fragments.length === 0) this.fragments = [fragment];
    else this.fragments.push(fragment);
  }

  #addText(fragment: TextFragment): void {
    const { style } = fragment;
    if (fragment.field) {
      this.#push(fragment);
      this.#dropsSpace = false;
      this.#lastText = -1;
    } else if (fragment.text === ZERO_WIDTH_SPACE) {
      // Spaces collapse across a `<wbr>`, and beside one it has nothing to add.
      if (!this.#dropsSpace || this.#lastText < 0) this.#push(fragment);
    } else if (style.whiteSpaceCollapse === 'collapse') {
      this.#addCollapsible(fragment.text, fragment);
    } else {
      const lineBreak: Fragment = { kind: 'break', style, clear: 'none' };
      fragment.text.split('\n').forEach((line, i) => {
        if (i > 0) this.#breakLine(lineBreak);
        if (style.whiteSpaceCollapse === 'preserve-breaks') this.#addCollapsible(line, fragment);
        else this.#addCharacters(line.replaceAll('\r', ''), fragment, false);
      });
    }
  }

  #breakLine(lineBreak: Fragment): void {
    if (this.#dropsSpace) this.#trimLastText();
    this.add(lineBreak);
  }

  #addCollapsible(source: string, fragment: TextFragment): void {
    let characters = NEEDS_COLLAPSING.test(source) ? source.replace(/[ \t\n\r\f]+/g, ' ') : source;
    if (this.#dropsSpace && characters.startsWith(' ')) {
      // Of two spaces, the one that lets the line wrap is the one to keep.
      const unblocksWrap = fragment.style.textWrapMode === 'wrap' && this.#last()?.style.textWrapMode === 'nowrap';
      if (unblocksWrap) this.#trimLastText();
      else characters = characters.slice(1);
    }
    this.#addCharacters(characters, fragment, characters.endsWith(' '));
  }

  #addCharacters(characters: string, fragment: TextFragment, endsCollapsibly: boolean): void {
    if (characters === '') return;
    const { style } = fragment;
    const shown = transformText(characters, style, this.#last()?.text);
    this.#lastText = this.fragments.length;
    this.#dropsSpace = endsCollapsibly;
    this.#push(shown === fragment.text ? fragment : text(shown, style));
  }

  #last(): TextFragment | undefined {
    return this.#lastText < 0 ? undefined : (this.fragments[this.#lastText] as TextFragment);
  }

  #trimLastText(): void {
    const last = this.#last();
    if (!last) return;
    if (last.text === ' ') this.fragments.splice(this.#lastText, 1);
    else this.fragments[this.#lastText] = text(last.text.slice(0, -1), last.style);
    this.#lastText = -1;
  }
}
