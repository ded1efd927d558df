import * as is from '../../convert/options/checks.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { settingsFrom } from '../../convert/options/settings.js';
import { Conversion } from '../../convert/pipeline/conversion.js';
import { addFonts, prepareDocument } from '../../convert/pipeline/prepare-document.js';
import type { Note, Warning } from '../../core/diagnostics.js';
import { PX_PER_PT } from '../../core/geometry.js';
import { cssString } from '../../html/hints/values.js';
import { traitsOf } from '../fonts.js';
import type { DocumentState } from '../state.js';
import { color, misuse, optionsOf } from '../values.js';
import { HtmlFlow } from './html-flow.js';

const HTML_KEYS = ['css', 'data', 'baseDir', 'allow', 'loadResource', 'fonts', 'dialect', 'encoding'] as const;

/** As for `htmlToPdf`. `css` and `fonts` add to the document's, and the others replace them. */
export type HtmlOptions = Pick<ConvertOptions, (typeof HTML_KEYS)[number]>;

/** How many positions in a tagged PDF's reading order are reserved for one call. */
const ORDERS_PER_CALL = 2 ** 28;

const htmlOptions = optionsOf(Object.fromEntries(HTML_KEYS.map((key) => [key, (value: unknown) => value])));

export async function flowHtml(state: DocumentState, html: string | Uint8Array, options?: HtmlOptions): Promise<void> {
  state.checkIdle();
  if (!state.sheet && state.pageIndex < 0) throw misuse('The document has no page yet. Call startNewPage first.');
  const conversion = conversionFor(state, htmlOptions(options, '') as HtmlOptions);
  const viewport = { width: state.bounds.width * PX_PER_PT, height: state.bounds.reference.height * PX_PER_PT };
  state.awaitsHtml = true;
  try {
    await addFonts(conversion);
    const content = await prepareDocument(withDoctype(html), viewport, conversion);
    const tagging = state.structure.isOpen() ? await import('../../convert/tagging/structure.js') : undefined;
    const firstOrder = tagging && state.structure.nextOrder(ORDERS_PER_CALL);
    state.awaitsHtml = false;
    new HtmlFlow(state, content, conversion, () => tagging?.documentTag(content.styled, firstOrder)).run();
    conversion.fonts.reportMissingGlyphs();
  } catch (error) {
    throw conversion.warnings.trace(error);
  } finally {
    state.awaitsHtml = false;
    conversion.close();
  }
}

/** A fragment is not meant for quirks mode, in which tables would not take on the document's font size. */
function withDoctype(html: string | Uint8Array): string | Uint8Array {
  return typeof html === 'string' && !/^\s*<(!doctype|\?xml)/i.test(html) ? `<!doctype html>${html}` : html;
}

function conversionFor(state: DocumentState, options: HtmlOptions): Conversion {
  const { host, warn, settings } = state.conversion;
  const passOn = ({ code, message, hint, ...place }: Warning | Note): void =>
    warn(code, message, { hint, origin: { locate: () => place } });
  const merged = {
    ...state.settings.shared,
    ...options,
    css: [...settings.css, ...is.listOf(is.text)(options.css, 'css'), inheritedStyle(state)],
    fonts: [...state.fonts.forHtml(), ...[options.fonts ?? []].flat()],
    onWarning: passOn,
    onNote: settings.onNote && passOn,
  };
  return new Conversion(settingsFrom(merged), host);
}

/** The document's font and colour, in a layer, so that any rule of the author's wins. */
function inheritedStyle({ fonts, text, pen }: DocumentState): string {
  const font = fonts.find(text.font, text.style);
  const families = [fonts.htmlFamilyOf(font), ...text.fallbackFonts, font.standIn].map(cssString);
  const { weight, style } = traitsOf(text.style);
  const { r, g, b, cmyk } = color(pen.fillColor, 'fillColor');
  const ink = cmyk ? `device-cmyk(${cmyk.join(' ')})` : `rgb(${r} ${g} ${b})`;
  return `@layer scampi-document {
    html { font: ${style} ${weight} ${text.size}pt ${families}; color: ${ink} }
    html:not([dir]) { direction: ${text.direction} }
    body { margin: 0 }
  }`;
}
