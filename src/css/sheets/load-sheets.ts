// Collects a document's sheets in cascade order: HTML §4.2.4 and §4.2.6, and CSS Cascade §2.
// https://html.spec.whatwg.org/multipage/links.html#link-type-stylesheet
// https://html.spec.whatwg.org/multipage/semantics.html#the-style-element

import defaultSheet from '../../../stylesheets/default.css?raw';
import mathSheet from '../../../stylesheets/mathml.css?raw';
import prawnSheet from '../../../stylesheets/prawn.css?raw';
import prawnDialectSheet from '../../../stylesheets/prawn-dialect.css?raw';
import quirksSheet from '../../../stylesheets/quirks.css?raw';
import type { Origin } from '../../core/diagnostics.js';
import { attribute, type Element, type HtmlDocument, SHADOW_ROOT, textContent } from '../../html/element.js';
import { baseUrlOf } from '../../html/links.js';
import { elementsNamed } from '../../html/tag-index.js';
import type { OwnerOfSheet } from '../selectors/scopes.js';
import { parseComponents } from '../syntax/components.js';
import { resolveUrl } from '../values/resolve-url.js';
import type { FontFaceRule } from './font-face-rule.js';
import { type Medium, matchesMedia } from './media-queries.js';
import { parseSheet } from './parse-sheet.js';
import { originIn, styleElementStart } from './places.js';
import { type RuleSet, ruleSetOf, type SheetLists, type SheetOffset, sheetsKey } from './rule-set.js';
import { type LoadedSheet, type LoaderOptions, SheetLoader, withDescendants } from './sheet-loader.js';

export interface Sheets {
  readonly fontFaces: readonly FontFaceRule[];
  /** Shared by all conversions that have the same sheets. */
  readonly rules: RuleSet;
  /** The rules of each shadow tree that has sheets, by its host. */
  readonly shadowRules: ReadonlyMap<Element, RuleSet['styleRules']>;
  /** For the URLs in `style` attributes. */
  readonly baseUrl: string | undefined;
  readonly ownerOfSheet: OwnerOfSheet;
  originOf(place: SheetOffset): Origin;
}

export interface SheetOptions extends LoaderOptions {
  /** It comes after the document's sheets, and before `extraCss`. */
  readonly tailwindCss?: string;
  readonly extraCss: readonly string[];
}

export async function loadSheets(document: HtmlDocument, options: SheetOptions): Promise<Sheets> {
  const baseUrl = baseUrlOf(document);
  const loader = new SheetLoader(options);
  const inline = (text: string, start: Origin): Promise<LoadedSheet> =>
    loader.withImports({ sheet: parseSheet(text, options.poll), baseUrl, start }, document.encoding);
  const fromElement = (element: Element): Promise<LoadedSheet | undefined> =>
    element.tag === 'style'
      ? inline(textContent(element), styleElementStart(element))
      : loader.load(resolveUrl(hrefOf(element), baseUrl), element, document.encoding);

  const elements = sheetElements(document, options.viewport);
  const authored = await Promise.all([
    ...elements.map(fromElement),
    ...(options.tailwindCss ? [inline(options.tailwindCss, { locate: () => ({ file: '<tailwind>' }) })] : []),
    ...options.extraCss.map((text, index) => inline(text, { locate: () => ({ file: `css[${index}]` }) })),
  ]);
  const { authorSheets, shadowSheets, listOfHost } = sortByTree(authored, elements);
  const defaults = userAgentSheets(document).map((text) => parseSheet(text));
  const rules = ruleSetOf(defaults, { authorSheets, shadowSheets }, options.viewport, options.poll);
  const shadowRules = new Map([...listOfHost].map(([host, list]) => [host, rules.shadowRules[list]]));
  const sources = [authorSheets, ...shadowSheets].flat().flatMap(withDescendants);
  const originOf = ({ sheetIndex, offset }: SheetOffset): Origin => originIn(sources[sheetIndex], offset);
  const fontFaces = rules.fontFaces.map(({ face, place }) => ({ ...face, origin: originOf(place) }));
  let parents: Map<LoadedSheet, Element | undefined> | undefined;
  const ownerOfSheet: OwnerOfSheet = (sheetIndex) => {
    parents ??= parentsOfSheets(authored, elements);
    const parent = parents.get(sources[sheetIndex]);
    // Shadow trees with the same sheets share their rules, and the options' sheets have no element.
    return parent?.tag === SHADOW_ROOT ? undefined : parent;
  };
  return { fontFaces, rules, shadowRules, baseUrl, ownerOfSheet, originOf };
}

function parentsOfSheets(
  sheets: readonly (LoadedSheet | undefined)[],
  elements: readonly Element[],
): Map<LoadedSheet, Element | undefined> {
  return new Map(
    elements.flatMap((element, index) =>
      withDescendants(sheets[index]).map((sheet) => [sheet, (element.node ?? element).parent] as const),
    ),
  );
}

/** `elements` are those that the first of the `sheets` come from. `listOfHost` gives indices into `shadowSheets`. */
function sortByTree(
  sheets: readonly (LoadedSheet | undefined)[],
  elements: readonly Element[],
): SheetLists & { listOfHost: Map<Element, number> } {
  const authorSheets: LoadedSheet[] = [];
  const byHost = new Map<Element, LoadedSheet[]>();
  for (const [index, sheet] of sheets.entries()) {
    const host = elements[index]?.node?.host;
    if (sheet && host) byHost.set(host, [...(byHost.get(host) ?? []), sheet]);
    else if (sheet) authorSheets.push(sheet);
  }
  const shadowSheets: LoadedSheet[][] = [];
  const listOfKey = new Map<string, number>();
  const listOfHost = new Map<Element, number>();
  for (const [host, sources] of byHost) {
    const key = sheetsKey(sources);
    const list = listOfKey.get(key) ?? shadowSheets.push(sources) - 1;
    listOfKey.set(key, list);
    listOfHost.set(host, list);
  }
  return { authorSheets, shadowSheets, listOfHost };
}

function userAgentSheets(document: HtmlDocument): string[] {
  const { mode, dialect } = document;
  const sheets = [defaultSheet, prawnSheet];
  if (mode === 'quirks') sheets.push(quirksSheet);
  if (elementsNamed(document, 'math').some(({ namespace }) => namespace === 'mathml')) sheets.push(mathSheet);
  if (dialect === 'prawn') sheets.push(prawnDialectSheet);
  return sheets;
}

/**
 * The `style` and `link` elements that apply to the medium. One with a title applies only if that is the first title used.
 */
function sheetElements(document: HtmlDocument, viewport: Medium): Element[] {
  let preferredTitle: string | undefined;
  return elementsNamed(document, 'style', 'link').filter((element) => {
    if (element.tag !== 'style' && !isSheetLink(element)) return false;
    if (!/^\s*(?:text\/css\s*(?:;.*)?)?$/is.test(attribute(element, 'type') ?? '')) return false;
    const title = element.node?.host ? undefined : attribute(element, 'title');
    preferredTitle ||= title;
    if (title && title !== preferredTitle) return false;
    const media = attribute(element, 'media');
    return media === undefined || matchesMedia(parseComponents(media), viewport);
  });
}

function isSheetLink(element: Element): boolean {
  if (element.tag !== 'link' || element.namespace !== 'html' || hrefOf(element) === '') return false;
  const relations = attribute(element, 'rel')?.toLowerCase().split(/\s+/) ?? [];
  const isEnabled = !relations.includes('alternate') && attribute(element, 'disabled') === undefined;
  return isEnabled && relations.includes('stylesheet');
}

function hrefOf(link: Element): string {
  return attribute(link, 'href')?.trim() ?? '';
}
