// Checks boxes against frames, to find content that layout never placed on any page.
import type { Box, PaintedBox, Paragraph, TableBox, TableSection } from '../boxes/box.js';
import type { Origin } from '../core/diagnostics.js';
import { clipsOverflow } from '../css/predicates.js';
import { type Frame, Sliced, type TextItem } from '../flow/index.js';
import type { Findings } from './findings.js';
import { truncates } from './on-purpose.js';
import { pictureName, quote } from './words.js';

/** What became of a box. It is 0 until a frame shows something of it. */
const [IN_PART, WHOLE, HIDDEN] = [1, 2, 3];

const LETTERS = /[\p{L}\p{N}]/gu;
/** Shaping may join or split the letters of other scripts, so that their count is only near. */
const SHAPING_SLACK = 0.1;

function countLetters(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) return text.match(LETTERS)?.length ?? 0;
    if ((code >= 0x30 && code <= 0x39) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a)) count++;
  }
  return count;
}

/** Counting is put off, since nearly every box ends on its next page and then needs no count. */
const MOST_UNCOUNTED = 200;

interface Part {
  letters: number;
  readonly uncounted: TextItem[];
}

function lettersOf(part: Part): number {
  for (const { runs } of part.uncounted.splice(0)) {
    for (const run of runs) for (const characters of run.characters) part.letters += countLetters(characters);
  }
  return part.letters;
}

/**
 * Keeps one byte for each element, whatever the number of pages. Boxes are known by their place in tree order, since
 * layout copies some of them. An anonymous box shares the entry of its element.
 */
export class Ledger {
  readonly #root: Box;
  #states = new Uint8Array(1024);
  /** What was placed of the boxes whose end has not been seen. */
  readonly #parts = new Map<number, Part>();
  #isUsed = false;

  constructor(root: Box) {
    this.#root = root;
  }

  /** `frame` is that of the block whose line holds the text. */
  noteText({ box, sliced }: Frame, item: TextItem): void {
    if (!box) return;
    const { treeOrder, style } = box;
    const state = treeOrder < this.#states.length ? this.#states[treeOrder] : 0;
    if (state >= WHOLE) return;
    // The last slice of a box that clips leaves out what does not fit.
    if (sliced === 0 || (sliced === Sliced.top && !clipsOverflow(style))) {
      this.#set(box, WHOLE);
      if (state === IN_PART) this.#parts.delete(treeOrder);
      return;
    }
    this.#set(box, IN_PART);
    const part = this.#parts.get(treeOrder) ?? { letters: 0, uncounted: [] };
    this.#parts.set(treeOrder, part);
    if (part.uncounted.push(item) > MOST_UNCOUNTED) lettersOf(part);
  }

  notePicture(box: PaintedBox): void {
    this.#set(box, WHOLE);
  }

  noteHidden(box: PaintedBox): void {
    if (box.origin && box.kind !== 'inline') this.#set(box, HIDDEN);
  }

  #set({ treeOrder }: PaintedBox, state: number): void {
    this.#isUsed = true;
    if (treeOrder >= this.#states.length) {
      const grown = new Uint8Array(2 * treeOrder);
      grown.set(this.#states);
      this.#states = grown;
    }
    if (state > this.#states[treeOrder]) this.#states[treeOrder] = state;
  }

  /** Whether any frame came from this document. */
  get isUsed(): boolean {
    return this.#isUsed;
  }

  /** Call it when all pages are done. */
  reportMissing(findings: Findings): void {
    const letters = new Map([...this.#parts].map(([treeOrder, part]) => [treeOrder, lettersOf(part)]));
    new MissingSearch(this.#states, letters, findings).visit(this.#root, undefined, undefined);
  }
}

class MissingSearch {
  readonly #states: Uint8Array;
  readonly #letters: Map<number, number>;
  readonly #findings: Findings;
  /** The first element of the stretch of missing content that the search is in. One warning tells of all of it. */
  #stretch: object | undefined;

  constructor(states: Uint8Array, letters: Map<number, number>, findings: Findings) {
    this.#states = states;
    this.#letters = letters;
    this.#findings = findings;
  }

  /** `clipper` is the nearest box around it that hides its overflow. */
  visit(box: Box, outerOrigin: Origin | undefined, outerClipper: Box | undefined): void {
    const state = this.#states[box.treeOrder] ?? 0;
    if (state === HIDDEN) return;
    if (state === WHOLE) {
      this.#stretch = undefined;
      if (holdsNoBox(box)) return;
    }
    const { style } = box;
    // A running element shows only if a margin asks for it.
    if (style.opacity === 0 || style.visibility === 'collapse' || typeof style.position === 'object') return;
    const origin = box.origin ?? outerOrigin;
    const clipper = clipsOverflow(style) ? box : outerClipper;
    if (box.legend) this.visit(box.legend, origin, outerClipper);
    if (box.kind === 'replaced') {
      if (style.visibility === 'visible') this.#report(box, origin, outerClipper, pictureName(origin));
    } else if (box.kind === 'table') {
      for (const caption of box.captions) this.visit(caption, origin, clipper);
      // A head or foot that differs from page to page may have rows that no page shows.
      for (const section of box.endsOn ? box.bodies : [box.head, ...box.bodies, box.foot])
        if (section) this.#visitSection(section, box, origin, clipper);
    } else if (style.lineClamp === 'none') {
      for (const child of box.children) {
        if (child.kind !== 'paragraph') this.visit(child, origin, clipper);
        else this.#visitParagraph(child, box, origin, clipper);
      }
    }
  }

  #visitSection(
    { rows, style }: TableSection,
    { columns }: TableBox,
    origin: Origin | undefined,
    clipper: Box | undefined,
  ): void {
    if (style.opacity === 0) return;
    for (const row of rows) {
      if (this.#states[row.treeOrder] === HIDDEN || row.style.visibility === 'collapse') continue;
      for (const cell of row.cells) {
        const slot = columns.at(cell.column);
        const isCollapsed = slot && (slot.column ?? slot.group)?.style.visibility === 'collapse';
        if (!isCollapsed) this.visit(cell, row.origin ?? origin, clipper);
      }
    }
  }

  #visitParagraph(paragraph: Paragraph, block: Box, origin: Origin | undefined, clipper: Box | undefined): void {
    if (truncates(paragraph.style)) return;
    let text = '';
    /** How many of the open inline boxes are, or are in, one that is wholly transparent. */
    let faded = 0;
    const isWhole = this.#states[block.treeOrder] === WHOLE;
    for (const fragment of paragraph.fragments) {
      if (fragment.kind === 'open' && (faded > 0 || fragment.box.style.opacity === 0)) faded++;
      else if (faded > 0) faded -= Number(fragment.kind === 'close');
      else if (fragment.kind === 'box') this.visit(fragment.box, origin, clipper);
      else if (isWhole) continue;
      else if (fragment.kind === 'break') text += ' ';
      else if (fragment.kind === 'text' && !fragment.field && isShown(fragment.style)) text += fragment.text;
    }
    if (isWhole) return;
    const count = countLetters(text);
    const placed = this.#letters.get(block.treeOrder) ?? 0;
    this.#letters.set(block.treeOrder, Math.max(0, placed - count));
    if (placed > 0) this.#stretch = undefined;
    const slack = placed > 0 && /[^\0-\u052f\u2000-\u20cf]/.test(text) ? count * SHAPING_SLACK + 2 : 0;
    if (count > placed + slack) this.#report(block, origin, clipper, `the text ${quote(afterLetters(text, placed))}`);
  }

  #report(box: Box, origin: Origin | undefined, clipper: Box | undefined, subject: string): void {
    const findings = this.#findings;
    const add = box.kind === 'replaced' ? 'addPicture' : 'add';
    if (clipper) {
      findings[add]('overflow', clipper.origin, () => ({
        message: `There is no room for ${subject} in ${findings.nameOf(clipper.origin)}, so it is cut off.`,
        origin,
        hint: 'Give that box overflow: visible and height: auto in @media print, or a min-height.',
      }));
      return;
    }
    this.#stretch ??= box;
    findings[add]('content-lost', this.#stretch, () => ({
      message: `No page shows ${subject}.`,
      origin,
      hint: 'Scampi could not place it. Try a simpler layout around it, and please report this.',
    }));
  }
}

function isShown({ visibility, fontSize }: Box['style']): boolean {
  return visibility === 'visible' && fontSize >= 1;
}

/** A short cut for what most cells and paragraphs are. */
function holdsNoBox(box: Box): boolean {
  if (box.kind !== 'block') return box.kind === 'replaced';
  if (box.text !== undefined) return true;
  const only = box.children.length === 1 && !box.legend ? box.children[0] : undefined;
  return only?.kind === 'paragraph' && only.fragments.length === 1 && only.fragments[0].kind === 'text';
}

/** The text from the word that holds the letter after the first `count`. */
function afterLetters(text: string, count: number): string {
  let seen = 0;
  for (const { index } of text.matchAll(LETTERS)) {
    if (seen++ < count) continue;
    const start = text.lastIndexOf(' ', index) + 1;
    return text.slice(index - start < 30 ? start : index);
  }
  return text;
}
