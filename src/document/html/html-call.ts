import * as is from '../../convert/options/checks.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { settingsFrom } from '../../convert/options/settings.js';
import { Conversion } from '../../convert/pipeline/conversion.js';
import { addFonts, type PreparedDocument, prepareDocument } from '../../convert/pipeline/prepare-document.js';
import type { Note, Warning } from '../../core/diagnostics.js';
import { PX_PER_PT } from '../../core/geometry.js';
import type { StructureElement } from '../../graphics/structure.js';
import { cssString } from '../../html/hints/values.js';
import { traitsOf } from '../font-families.js';
import { featureValues } from '../fonts.js';
import type { DocumentState } from '../state.js';
import type { TextSettings } from '../text/text-options.js';
import { type ColorValue, color, misuse, optionsOf } from '../values.js';
import { HtmlFlow } from './html-flow.js';

const HTML_KEYS = [
  'css',
  'tailwind',
  'data',
  'helpers',
  'partials',
  'baseDir',
  'allow',
  'loadResource',
  'fonts',
  'dialect',
  'encoding',
] as const;

/** As for `htmlToPdf`. `css` and `fonts` add to the document's, and the others replace them. */
export type HtmlOptions = Pick<ConvertOptions, (typeof HTML_KEYS)[number]>;

/** How many positions in a tagged PDF's reading order are reserved for one call. */
const ORDERS_PER_CALL = 2 ** 28;

const htmlOptions = optionsOf(Object.fromEntries(HTML_KEYS.map((key) => [key, (value: unknown) => value])));

/** What HTML starts with, before its own rules. */
export interface Inherited {
  readonly text: TextSettings;
  readonly color: ColorValue;
  /** Further rules, which the author's win over unless they are `!important`. */
  readonly css?: string;
}

/** HTML with all that it needs loaded, so that it can be laid out and drawn without waiting. */
export interface LoadedHtml {
  readonly content: PreparedDocument;
  readonly conversion: Conversion;
  /** Starts to draw it. In a tagged PDF its structure goes under `parent`, or nowhere if that is `'artifact'`. */
  startFlow(parent?: StructureElement | 'artifact'): HtmlFlow;
}

export async function flowHtml(state: DocumentState, html: string | Uint8Array, options?: HtmlOptions): Promise<void> {
  state.checkIdle();
  if (!state.sheet && state.pageIndex < 0) throw misuse('The document has no page yet. Call startNewPage first.');
  const inherited = { text: state.text, color: state.pen.fillColor };
  await whileLoading(
    state,
    () => loadHtml(state, html, htmlOptions(options, '') as HtmlOptions, inherited),
    ({ conversion, startFlow }) => {
      try {
        startFlow().run();
        conversion.fonts.reportMissingGlyphs();
      } catch (error) {
        throw conversion.warnings.trace(error);
      }
    },
  );
}

/** Refuses all drawing until `load` is done. `use` then runs before any other call can. */
export async function whileLoading<Loaded, Result>(
  state: DocumentState,
  load: () => Promise<Loaded>,
  use: (loaded: Loaded) => Result,
): Promise<Result> {
  state.checkIdle();
  state.awaitsHtml = true;
  let loaded: Loaded;
  try {
    loaded = await load();
  } finally {
    state.awaitsHtml = false;
  }
  return use(loaded);
}

export async function loadHtml(
  state: DocumentState,
  html: string | Uint8Array,
  options: HtmlOptions,
  inherited: Inherited,
): Promise<LoadedHtml> {
  const conversion = conversionFor(state, options, inherited);
  conversion.anchorPrefix = `html-${++state.htmlCalls}-`;
  const { width, referenceBounds } = state.bounds;
  const viewport = { width: width * PX_PER_PT, height: referenceBounds.height * PX_PER_PT };
  try {
    await addFonts(conversion);
    const content = await prepareDocument(withDoctype(html), viewport, conversion);
    const tagging = conversion.settings.tagged ? await import('../../convert/tagging/structure.js') : undefined;
    const startFlow: LoadedHtml['startFlow'] = (parent) => {
      if (parent === 'artifact' || !state.structure.isOpen())
        return new HtmlFlow(state, content, conversion, () => undefined);
      const firstOrder = state.structure.nextOrder(ORDERS_PER_CALL);
      return new HtmlFlow(state, content, conversion, () => tagging?.documentTag(content.styled, firstOrder, parent));
    };
    return { content, conversion, startFlow };
  } catch (error) {
    throw conversion.warnings.trace(error);
  } finally {
    conversion.close();
  }
}

/** A fragment is not meant for quirks mode, in which tables would not take on the document's font size. */
function withDoctype(html: string | Uint8Array): string | Uint8Array {
  return typeof html === 'string' && !/^\s*<(!doctype|\?xml)/i.test(html) ? `<!doctype html>${html}` : html;
}

function conversionFor(state: DocumentState, options: HtmlOptions, inherited: Inherited): Conversion {
  const { host, warn, settings } = state.conversion;
  const passOn = ({ code, message, hint, ...place }: Warning | Note): void =>
    warn(code, message, { hint, origin: { locate: () => place } });
  const merged = {
    ...state.settings.shared,
    ...options,
    css: [...settings.css, ...is.listOf(is.text)(options.css, 'css'), inheritedStyle(state, inherited)],
    fonts: [...state.fonts.forHtml(), ...[options.fonts ?? []].flat()],
    onWarning: passOn,
    onNote: settings.onNote && passOn,
  };
  return new Conversion(settingsFrom(merged), host);
}

/** The document's font and colour, in a layer, so that any rule of the author's wins. */
function inheritedStyle({ fonts }: DocumentState, { text, color: fill, css = '' }: Inherited): string {
  const font = fonts.find(text.font, text.style);
  const families = [fonts.htmlFamilyOf(font), ...text.fallbackFonts, font.standIn].map(cssString);
  const { weight, style } = traitsOf(text.style);
  const { r, g, b, cmyk } = color(fill, 'fillColor');
  const ink = cmyk ? `device-cmyk(${cmyk.join(' ')})` : `rgb(${r} ${g} ${b})`;
  const features = Object.entries(featureValues(text.fontFeatures)).map(([tag, value]) => `${cssString(tag)} ${value}`);
  return `@layer scampi-document {
    html { font: ${style} ${weight} ${text.size}pt ${families}; color: ${ink} }
    html { word-spacing: ${text.wordSpacing}pt; hyphens: ${text.hyphens} }
    html { font-feature-settings: ${features.join() || 'normal'} }
    html:not([lang]) { -scampi-lang: ${cssString(text.lang)} }
    html:not([dir]) { direction: ${text.direction} }
    body { margin: 0 }
    ${css}
  }`;
}
