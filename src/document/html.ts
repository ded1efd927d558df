// HTML that flows from the cursor. It goes the usual road as far as boxes, and those get the room that the bounds have.
import type { Box } from '../boxes/box.js';
import * as is from '../convert/checks.js';
import { addFonts, type Content, loadContent } from '../convert/content.js';
import { Conversion } from '../convert/conversion.js';
import type { ConvertOptions } from '../convert/options.js';
import { OutlineCollector } from '../convert/outline.js';
import { settingsFrom } from '../convert/settings.js';
import type { Warning } from '../core/diagnostics.js';
import { PX_PER_PT } from '../core/geometry.js';
import { FlowContext } from '../flow/context.js';
import { childItem, type Frame, makeFrame, type Placeholder } from '../flow/frame.js';
import { layoutBox } from '../flow/layout-box.js';
import { takePlaceholders } from '../flow/placeholders.js';
import { addAbsolutes, continueAbsolute } from '../flow/positioned.js';
import { fits, type Resume, type Room, spaceIn } from '../flow/space.js';
import { cssString } from '../html/hints/values.js';
import type { PaintEnvironment } from '../paint/environment.js';
import { paintFrame } from '../paint/paint-frame.js';
import type { Tag } from '../paint/tags.js';
import type { OutlineEntry } from '../pdf/outline.js';
import { traitsOf } from './fonts.js';
import type { Bookmark } from './outline.js';
import type { DocumentState, Page } from './state.js';
import { color, misuse, optionsOf, points } from './values.js';

const HTML_KEYS = ['css', 'data', 'baseDir', 'allow', 'loadResource', 'fonts', 'dialect', 'encoding'] as const;

/** As for `htmlToPdf`. `css` and `fonts` add to the document's, and the others replace them. */
export type HtmlOptions = Pick<ConvertOptions, (typeof HTML_KEYS)[number]>;

/** The places in reading order that one call sets aside. */
const ORDERS_PER_CALL = 2 ** 28;

const htmlOptions = optionsOf(Object.fromEntries(HTML_KEYS.map((key) => [key, (value: unknown) => value])));

export async function flowHtml(state: DocumentState, html: string | Uint8Array, options?: HtmlOptions): Promise<void> {
  state.checkIdle();
  if (!state.sheet && state.pageIndex < 0) throw misuse('The document has no page yet. Call startNewPage first.');
  const conversion = conversionFor(state, htmlOptions(options, '') as HtmlOptions);
  const viewport = { width: state.bounds.width * PX_PER_PT, height: state.bounds.reference.height * PX_PER_PT };
  state.pending = 'html';
  try {
    await addFonts(conversion);
    const content = await loadContent(withDoctype(html), viewport, conversion);
    const tagging = state.isTagging ? await import('../convert/structure.js') : undefined;
    const firstOrder = tagging && state.nextOrder(ORDERS_PER_CALL);
    state.pending = undefined;
    new HtmlFlow(state, content, conversion, () => tagging?.documentTag(content.styled, firstOrder)).run();
    conversion.fonts.reportMissingGlyphs();
  } catch (error) {
    throw conversion.warnings.trace(error);
  } finally {
    state.pending = undefined;
    conversion.close();
  }
}

/** A fragment is not meant for quirks mode, in which tables would not take on the document's font size. */
function withDoctype(html: string | Uint8Array): string | Uint8Array {
  return typeof html === 'string' && !/^\s*<(!doctype|\?xml)/i.test(html) ? `<!doctype html>${html}` : html;
}

function conversionFor(state: DocumentState, options: HtmlOptions): Conversion {
  const { host, warn, settings } = state.conversion;
  const onWarning = ({ code, message, hint, ...place }: Warning): void =>
    warn(code, message, { hint, origin: { locate: () => place } });
  const merged = {
    ...state.settings.shared,
    ...options,
    css: [...settings.css, ...is.listOf(is.text)(options.css, 'css'), inheritedStyle(state)],
    fonts: [...state.fonts.forHtml(), ...[options.fonts ?? []].flat()],
    onWarning,
  };
  return new Conversion(settingsFrom(merged), host);
}

/** The document's font and colour, in a layer, so that any rule of the author's wins. */
function inheritedStyle({ fonts, text, pen }: DocumentState): string {
  const { family, standIn, face } = fonts.find(text.font, text.style);
  const families = [face.isStandard ? standIn : family, ...text.fallbackFonts, standIn].map(cssString);
  const { weight, style } = traitsOf(text.style);
  const { r, g, b, cmyk } = color(pen.fillColor, 'fillColor');
  const ink = cmyk ? `device-cmyk(${cmyk.join(' ')})` : `rgb(${r} ${g} ${b})`;
  return `@layer scampi-document {
    html { font: ${style} ${weight} ${text.size}pt ${families}; color: ${ink} }
    html:not([dir]) { direction: ${text.direction} }
    body { margin: 0 }
  }`;
}

class HtmlFlow {
  readonly #state: DocumentState;
  readonly #content: Content;
  readonly #context: FlowContext;
  readonly #newTag: () => Tag | undefined;
  readonly #environments = new WeakMap<object, PaintEnvironment>();
  readonly #outline: OutlineCollector;
  readonly #pages: Page[] = [];
  /** The root, and after it what would have gone in a page's margins or at its foot. */
  readonly #boxes: Box[];

  constructor(
    state: DocumentState,
    content: Content,
    { fonts, warn, settings }: Conversion,
    newTag: () => Tag | undefined,
  ) {
    const { root, bookmarks = [] } = content.tree;
    this.#state = state;
    this.#content = content;
    this.#context = new FlowContext({ fonts, warn, mode: content.document.mode, limits: settings.limits });
    this.#newTag = newTag;
    this.#outline = new OutlineCollector(bookmarks);
    this.#boxes = root ? [root] : [];
  }

  run(): void {
    for (const box of this.#boxes) this.#flow(box);
    const bookmarkOf = ({ pageIndex = 0, children = [], ...rest }: OutlineEntry): Bookmark => ({
      ...rest,
      page: this.#pages[pageIndex],
      children: children.map(bookmarkOf),
    });
    for (const entry of this.#outline.entries()) this.#state.insert(this.#state.bookmarks, bookmarkOf(entry));
  }

  #flow(box: Box): void {
    const state = this.#state;
    let resume: Resume | 'done' | undefined;
    let carried: Placeholder[] = [];
    for (;;) {
      const { bounds } = state;
      const floor = bounds.reference.absoluteBottom;
      const [width, left, whole] = [bounds.width, state.y - floor, bounds.absoluteTop - floor].map(
        (each) => each * PX_PER_PT,
      );
      const room: Room = { left, whole, atTop: state.isAtTop, kind: 'page' };
      const laid =
        resume === 'done' ? undefined : layoutBox(box, spaceIn(this.#context, width, undefined, { room }), resume);
      const isMisplaced = !resume && (!laid || (room.atTop && !fits(laid.frame.height, room)));
      if (isMisplaced && state.findRoom()) continue;
      const items = carried.flatMap(({ rest, ...at }) =>
        rest
          ? continueAbsolute({ ...at, y: rest.top }, rest.space, rest.resume, { ...room, left: left - rest.top })
          : [],
      );
      const height = laid?.frame.height ?? 0;
      if (laid) items.unshift(childItem(laid.frame, 0, 0, 'block'));
      const settled = this.#settle(makeFrame({ box: undefined, width, height, items }), room);
      this.#draw(settled.frame, room);
      this.#context.endPage();
      [resume, carried] = [laid?.resume ?? 'done', settled.taken];
      if (resume === 'done' && carried.length === 0) return;
      state.movePastBottom();
    }
  }

  /** Places the positioned boxes that only a page would contain. Takes out those that go on on the next. */
  #settle(frame: Frame, room: Room): ReturnType<typeof takePlaceholders> {
    const isPositioned = ({ box }: Placeholder): boolean =>
      ['absolute', 'fixed'].includes(box.style.position as string);
    const furniture = takePlaceholders(frame, (each) => !isPositioned(each));
    for (const { box } of furniture.taken) {
      const message =
        'A Document has no place for footnotes, page floats or running elements, so they follow the HTML.';
      this.#context.warn('unsupported-css', message, { origin: box.origin, hint: 'Draw them with repeat or textBox.' });
      this.#boxes.push(box);
    }
    const positioned = takePlaceholders(furniture.frame, ({ rest }) => !rest);
    return takePlaceholders(addAbsolutes(positioned.frame, positioned.taken, this.#context, room), () => true);
  }

  #draw(frame: Frame, room: Room): void {
    const state = this.#state;
    const [x, y] = [state.bounds.leftSide, state.y];
    const excess = Math.max(frame.reachRight - frame.width, frame.height - room.left);
    if (excess > 1) {
      const message = `Some HTML reaches ${points(excess / PX_PER_PT)} beyond its bounds.`;
      this.#context.warn('overflow', message, { hint: 'Make it smaller, or its bounding box larger.' });
    }
    state.recordLayer((canvas, rendering) => {
      const environment = this.#environments.get(rendering) ?? {
        pictures: this.#content.pictures,
        tag: this.#newTag(),
      };
      this.#environments.set(rendering, environment);
      canvas.save();
      canvas.transform([1 / PX_PER_PT, 0, 0, 1 / PX_PER_PT, x, -y]);
      paintFrame(frame, 0, 0, canvas, { environment, viewport: undefined }, environment.tag);
      canvas.restore();
    });
    if (!state.sheet) {
      const area = { x: 0, y: (state.setup.height - y) * PX_PER_PT, width: frame.width, height: frame.height };
      this.#outline.addPage({ body: frame, area, scale: 1 }, this.#pages.push(state.page) - 1);
    }
    state.y -= frame.height / PX_PER_PT;
  }
}
