// A cell that holds HTML. It is loaded once, and after that measured and drawn without waiting, as any cell is.
import { PX_PER_PT } from '../../core/geometry.js';
import { contributions, FlowContext } from '../../flow/index.js';
import type { StructureElement } from '../../graphics/structure.js';
import { BoundingBox } from '../bounds.js';
import { type HtmlOptions, type LoadedHtml, loadHtml } from '../html/html-call.js';
import { layoutPortion, likelyFacts, type Portion } from '../html/portions.js';
import type { DocumentState } from '../state.js';
import { chosenFont } from '../text/typeset-text.js';
import { type Area, misuse } from '../values.js';
import { type CellStyle, textOptionsOf } from './cell-style.js';

/** What one page gets of the HTML. Lengths are points. */
export interface HtmlPart {
  readonly height: number;
  /** The height that it was offered, and what a page of its own would have offered. */
  readonly offered: number;
  readonly room: number;
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

/** In points: taller than any page. */
const ENDLESS = 2 ** 22;

/** A cell is as tall as its content, holds its positioned boxes, and leaves page breaks to its table. */
const CELL_RULES = `
  html { overflow-wrap: break-word; position: relative; height: auto !important; min-height: 0 !important }
  *, ::before, ::after { break-before: auto !important; break-after: auto !important; page: auto !important }`;

export class CellHtml {
  readonly #source: string | Uint8Array;
  readonly #options: HtmlOptions;
  #loaded: LoadedHtml | undefined;

  constructor(source: string | Uint8Array, options: HtmlOptions) {
    this.#source = source;
    this.#options = options;
  }

  get isLoaded(): boolean {
    return this.#loaded !== undefined;
  }

  /** The HTML starts in the cell's font, colour and alignment. */
  async load(state: DocumentState, cellStyle: CellStyle): Promise<void> {
    const { color = state.pen.fillColor, align, characterSpacing = 0, ...options } = textOptionsOf(cellStyle);
    const { family: font, style } = chosenFont(state, options);
    const text = { ...state.text, ...options, font, style };
    const css = `${CELL_RULES} html { letter-spacing: ${characterSpacing}pt; text-align: ${align ?? 'start'} }`;
    // Empty HTML would be reported as an empty input.
    this.#loaded ??= await loadHtml(state, this.#source.length > 0 ? this.#source : '<body>', this.#options, {
      text,
      color,
      css,
    });
  }

  /** The width of its widest word or image, and its width if no line wraps. Both are 0 until it is loaded. */
  widths(): { min: number; max: number } {
    const root = this.#loaded?.content.tree.root;
    if (!this.#loaded || !root) return { min: 0, max: 0 };
    const { min, max } = contributions(root, contextOf(this.#loaded));
    return { min: min / PX_PER_PT, max: max / PX_PER_PT };
  }

  /**
   * Splits the HTML over pages that have this much room. The first may have less. With no room, it is laid out whole.
   */
  parts(state: DocumentState, width: number, room = ENDLESS, firstRoom = room): HtmlPart[] {
    if (!this.#loaded?.content.tree.root) return [];
    const [{ tree }, context] = [this.#loaded.content, contextOf(this.#loaded)];
    const parts: HtmlPart[] = [];
    for (let portion: Portion | undefined; !portion || portion.next; ) {
      const isFirst = !portion;
      const offered = isFirst ? firstRoom : room;
      const space = {
        left: offered * PX_PER_PT,
        whole: room * PX_PER_PT,
        atTop: offered >= room,
        kind: 'page',
      } as const;
      portion = layoutPortion(
        tree,
        portion,
        { width: width * PX_PER_PT, room: space, facts: likelyFacts(state) },
        context,
      );
      if (room === ENDLESS && portion.next)
        throw misuse('The HTML in a cell cannot force a page break. Remove its !important.');
      const { frame, next } = portion;
      if (offered < room && next && next.root === undefined) return this.parts(state, width, room);
      // A whole cell also holds what spills out of the flow, such as a positioned box.
      const height = (room === ENDLESS ? Math.max(frame.height, frame.reachBottom) : frame.height) / PX_PER_PT;
      parts.push({ height, offered, room, isFirst, isLast: !next });
    }
    return parts;
  }

  /** Returns a function that draws its parts, one for each call and in order, at the top of an area. */
  drawer(state: DocumentState, parent: StructureElement | undefined): (part: HtmlPart, area: Area) => void {
    const { conversion, startFlow } = this.#loaded as LoadedHtml;
    const steps = startFlow(parent ?? 'artifact').steps();
    return ({ offered, room, isLast }, { x, top, width }) => {
      const { bounds, y } = state;
      state.bounds = new BoundingBox(state, undefined, { x, top: top + room - offered, width, height: room });
      try {
        state.y = top;
        while (!steps.next().done && isLast);
        if (isLast) conversion.fonts.reportMissingGlyphs();
      } finally {
        Object.assign(state, { bounds, y });
      }
    };
  }
}

function contextOf({ content, conversion: { fonts, warn, settings } }: LoadedHtml): FlowContext {
  return new FlowContext({ fonts, warn, mode: content.document.mode, limits: settings.limits });
}
