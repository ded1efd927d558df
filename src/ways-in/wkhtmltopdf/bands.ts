// Headers and footers. As in wkhtmltopdf, each is a document of its own, which is laid out anew for a page's values.

import type { LaidOutDocument } from '../../convert/assemble.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { Edges, Size } from '../../core/geometry.js';
import { walkFrames } from '../../flow/index.js';
import type { Canvas } from '../../graphics/canvas.js';
import type { Effect } from '../../graphics/effects/relay.js';
import { rectPath } from '../../graphics/shapes.js';
import type { HtmlDocument } from '../../html/element.js';
import { cssString } from '../../html/hints/values.js';
import type { Page } from '../../pages/page.js';
import { escapeHtml } from '../../template/escaping/escape-text.js';
import { keepOdooRecord, ODOO_VARIABLES, trustOdooServer } from './odoo.js';
import { type BandSettings, DEFAULT_MARGIN, defaultPageSettings } from './settings.js';
import { type LayoutExtras, layOutSource, type ObjectContext, type Source, sourceOf } from './source.js';
import { fillElements, fillText, type Variables } from './variables.js';

export type Side = 'header' | 'footer';
type Read = (name: string) => string | undefined;

export interface BandSetup extends ObjectContext {
  readonly paper: Size;
  readonly sides: Pick<Edges, 'left' | 'right'>;
  readonly links: Effect;
  readonly odooRecord: number | undefined;
}

/** How far down from the top of a band its parts are. */
interface Extent {
  /** Where its `body` ends. A header stands on this line, and what overflows hangs below it. */
  readonly foot: number;
  /** Of its text and pictures. */
  readonly inkTop: number;
  readonly inkBottom: number;
}

interface LaidOutBand extends Extent {
  readonly document: LaidOutDocument;
}

export class Band {
  readonly #side: Side;
  readonly #setup: BandSetup;
  readonly #spacing: number;
  /** Undefined for a band of text. */
  readonly #source: Source | undefined;
  /** The names of the variables that it shows. Pages on which those are the same share one layout. */
  readonly #shown = new Set<string>();
  readonly #layouts = new Map<string, LaidOutBand>();

  constructor(side: Side, source: Source | undefined, setup: BandSetup) {
    this.#side = side;
    this.#source = source;
    this.#setup = setup;
    this.#spacing = setup.settings[side].spacing;
  }

  /** The margin that it needs. wkhtmltopdf lets a band leave the paper; here a margin that is too small grows. */
  async marginFor(given: number | undefined, sample: Variables): Promise<number> {
    const { foot, inkTop, inkBottom } = await this.#layOut(sample);
    if (given === undefined && this.#source) return Math.max(0, Math.max(foot, inkBottom) + this.#spacing);
    const reach = this.#side === 'header' ? foot - inkTop : inkBottom;
    return Math.max(given ?? DEFAULT_MARGIN, inkBottom > 0 ? reach + this.#spacing : 0);
  }

  async drawingFor(variables: Variables, margin: Edges, isMarginGiven: boolean): Promise<(canvas: Canvas) => void> {
    const { document, foot, inkTop, inkBottom } = await this.#layOut(variables);
    const { paper, log } = this.#setup;
    const [isHeader, bottom] = [this.#side === 'header', Math.max(foot, inkBottom)];
    const top = isHeader
      ? margin.top - this.#spacing - (isMarginGiven ? foot : bottom)
      : paper.height - margin.bottom + this.#spacing;
    const limit = isHeader ? margin.top - Math.min(0, this.#spacing) : paper.height;
    if (inkBottom > 0 && (top + inkTop < -1 || top + inkBottom > limit + 1)) {
      const hint = `Pass a larger --margin-${isHeader ? 'top' : 'bottom'}.`;
      log.warning({ code: 'overflow', message: `The ${this.#side} does not fit its margin.`, hint });
    }
    return (canvas) => {
      canvas.save();
      canvas.transform([1, 0, 0, 1, 0, top]);
      // The margin below a header's body must not paint its background over the page's text.
      if (isHeader && foot > 0) canvas.clip(rectPath({ x: 0, y: 0, width: paper.width, height: bottom }));
      document.draw(0, canvas);
      canvas.restore();
    };
  }

  async #layOut(variables: Variables): Promise<LaidOutBand> {
    const key = (): string => JSON.stringify([...this.#shown].map((name) => variables.get(name)));
    const known = this.#layouts.get(key());
    if (known) return known;
    const read: Read = (name) => {
      this.#shown.add(name);
      return variables.get(name);
    };
    const document = await (this.#source ? this.#layOutHtml(this.#source, read) : this.#layOutText(read));
    const band = { document, ...extentOf(document.pages[0]) };
    this.#layouts.set(key(), band);
    return band;
  }

  #layOutHtml(source: Source, read: Read): Promise<LaidOutDocument> {
    const { odooRecord, access, log } = this.#setup;
    const edit = (document: HtmlDocument): void => {
      const variable = odooRecord === undefined ? read : (name: string) => read(ODOO_VARIABLES.get(name) ?? name);
      if (odooRecord !== undefined) {
        trustOdooServer(document, access);
        keepOdooRecord(document, odooRecord);
      }
      if (fillElements(document, variable) || !document.elements.some(({ tag }) => tag === 'script')) return;
      const hint = 'Give elements the class page, topage or that of another variable, and they are filled in.';
      log.warning(
        { code: 'script-ignored', message: `The ${this.#side} has scripts, which never run.`, hint },
        source.name,
      );
    };
    return this.#onRoll(source, this.#setup, { edit, expected: ['empty-input', 'script-ignored'] });
  }

  /** Neither zoom nor a user's sheet acts on text. */
  #layOutText(read: Read): Promise<LaidOutDocument> {
    const html = textBandHtml(this.#side, this.#setup.settings[this.#side], read);
    const settings = { ...defaultPageSettings(), smartShrinking: false };
    return this.#onRoll(sourceOf(`<${this.#side}>`, html), { ...this.#setup, settings }, {});
  }

  #onRoll(source: Source, context: ObjectContext, extras: Omit<LayoutExtras, 'links'>): Promise<LaidOutDocument> {
    const { paper, sides, links } = this.#setup;
    const roll = { width: paper.width, height: 'auto', margin: { ...sides, top: 0, bottom: 0 } } as const;
    return layOutSource(source, roll, context, { ...extras, links });
  }
}

/** An object may have both HTML and text on one side. */
export async function bandsOn(side: Side, setup: BandSetup, read: (input: string) => Promise<Source>): Promise<Band[]> {
  const { html, left, center, right, line } = setup.settings[side];
  if (html.includes('<') && !html.startsWith('data:'))
    throw new ScampiError('invalid-option', `--${side}-html takes a path or a URL, not the HTML itself.`);
  return [
    ...(html ? [new Band(side, await read(html), setup)] : []),
    ...(left || center || right || line ? [new Band(side, undefined, setup)] : []),
  ];
}

/** The three texts each have the whole width. */
function textBandHtml(side: Side, band: BandSettings, read: Read): string {
  const rule = band.line ? `border-${side === 'header' ? 'bottom' : 'top'}: 1px solid` : '';
  const css = `body { margin: 0; display: grid; font: ${band.fontSize}pt ${cssString(band.fontName)}, sans-serif; ${rule} }
    div { grid-area: 1 / 1; white-space: pre-wrap; overflow-wrap: anywhere }`;
  const texts = (['left', 'center', 'right'] as const).map(
    (align) => `<div style="text-align: ${align}">${escapeHtml(fillText(band[align], read))}</div>`,
  );
  return `<!doctype html><style>${css.replaceAll('<', '')}</style>${texts.join('')}`;
}

function extentOf({ body, scale }: Page): Extent {
  let [foot, inkTop, inkBottom] = [0, Infinity, 0];
  const addInk = (top: number, bottom: number): void => {
    [inkTop, inkBottom] = [Math.min(inkTop, top), Math.max(inkBottom, bottom)];
  };
  walkFrames(body, true, {
    enter({ box, height }, _x, y) {
      if (box?.origin && 'tag' in box.origin && box.origin.tag === 'body') foot = Math.max(foot, y + height);
      if (box?.kind === 'replaced') addInk(y, y + height);
      return true;
    },
    leaf(item, _x, y) {
      if (item.kind === 'text' && item.style.visibility === 'visible')
        addInk(y - item.font.ascent, y + item.font.descent);
    },
  });
  return { foot: foot * scale, inkTop: Math.max(0, Math.min(inkTop, inkBottom)) * scale, inkBottom: inkBottom * scale };
}
