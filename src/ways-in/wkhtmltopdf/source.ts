// Reads an input or a header, and lays it out with the options that its flags stand for.

import { pathToFileURL } from 'node:url';
import { type LaidOutDocument, layOutWhole } from '../../convert/assemble.js';
import type { Host } from '../../convert/host.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { ScampiError, type Warning, type WarningCode } from '../../core/diagnostics.js';
import { type Edges, PX_PER_PT } from '../../core/geometry.js';
import type { Effect } from '../../graphics/effects/relay.js';
import type { HtmlDocument } from '../../html/element.js';
import { cssString } from '../../html/hints/values.js';
import { encodingInMarkup } from '../../html/sniff-encoding.js';
import { nodeHost } from '../../node/host.js';
import { collect } from '../../node/html-to-pdf.js';
import { isWebUrl } from '../../resources/allow-list.js';
import { documentInDataUrl } from '../../resources/data-url.js';
import { nameOfUrl } from '../../resources/outside.js';
import { type Access, inFlagWords } from './access.js';
import { addressOf, pathOfFileUrl } from './addresses.js';
import type { Log } from './log.js';
import type { PageSettings } from './settings.js';

/** WebKit lays a page out a quarter wider than the paper, and more if that is too narrow. */
const SMART_SHRINKING = 1 / 1.25;

const NO_IMAGES = 'img { visibility: hidden !important } *, ::before, ::after { background-image: none !important }';

const MARGIN_BOXES = [
  ...['top', 'bottom'].flatMap((side) =>
    ['left-corner', 'left', 'center', 'right', 'right-corner'].map((at) => `${side}-${at}`),
  ),
  ...['left', 'right'].flatMap((side) => ['top', 'middle', 'bottom'].map((at) => `${side}-${at}`)),
];
/** wkhtmltopdf draws none, and they would print over its headers. */
const NO_MARGIN_BOXES = `@page { ${MARGIN_BOXES.map((name) => `@${name} { content: none !important }`).join(' ')} }`;

export interface Source {
  /** How messages name it. */
  readonly name: string;
  readonly address: URL;
  readonly html: string | Uint8Array;
  /** The encoding that a server gave it. */
  readonly charset?: string;
}

/** What an object's page, header and footer share. */
export interface ObjectContext {
  readonly settings: PageSettings;
  readonly access: Access;
  readonly log: Log;
}

export interface Paper {
  readonly width: number;
  readonly height: number | 'auto';
  readonly margin: Edges;
}

/** For HTML that comes from no file. Its relative URLs are resolved against the current folder. */
export function sourceOf(name: string, html: Source['html']): Source {
  return { name, address: pathToFileURL(name), html };
}

export async function readSource(input: string, access: Access, stdin: AsyncIterable<Uint8Array>): Promise<Source> {
  if (input === '-') return sourceOf('<stdin>', await collect(stdin));
  const url = addressOf(input);
  if (url.protocol === 'file:') return { name: input, address: url, html: nodeHost.readFile(pathOfFileUrl(url)) };
  if (url.protocol === 'data:') return sourceOf('<data>', documentInDataUrl(input));
  const fetched = await access.fetchDocument(url);
  const address = Object.assign(new URL(fetched.url), { username: '', password: '' });
  const charset = /charset\s*=\s*"?([\w:.-]+)/i.exec(fetched.mediaType ?? '')?.[1];
  return { name: nameOfUrl(url), address, html: fetched.bytes, charset };
}

export interface LayoutExtras {
  readonly edit?: (document: HtmlDocument) => void;
  /** All its pages are drawn through this. */
  readonly links: Effect;
  /** The codes of warnings that are not reported. */
  readonly expected?: readonly WarningCode[];
}

export async function layOutSource(
  source: Source,
  { width, height, margin }: Paper,
  context: ObjectContext,
  { edit, links, expected = [] }: LayoutExtras,
): Promise<LaidOutDocument> {
  const { settings, access, log } = context;
  let failure: Warning | undefined;
  const onWarning = (warning: Warning): void => {
    const message = inFlagWords(warning.message);
    if (settings.onMediaError === 'abort' && warning.code.startsWith('resource-')) failure ??= { ...warning, message };
    else log.warning({ ...warning, message }, source.name);
  };
  const options: ConvertOptions = {
    ...optionsFor(source, context),
    pageSize: [width / PX_PER_PT, height === 'auto' ? height : height / PX_PER_PT],
    margin: [margin.top, margin.right, margin.bottom, margin.left].map((side) => `${side.toFixed(4)}px`),
    onWarning,
  };
  try {
    const host: Host = { ...access.hostAt(source.address), expectedWarnings: ['scaled-to-fit', ...expected] };
    const document = await layOutWhole(source.html, options, host, edit);
    if (failure) throw new ScampiError('file-error', failure.message, { place: { line: failure.line } });
    return { ...document, draw: (page, canvas) => links((scoped) => document.draw(page, scoped))(canvas) };
  } catch (error) {
    throw error instanceof ScampiError ? Object.assign(error, { file: error.file ?? source.name }) : error;
  }
}

function optionsFor({ html, address, charset }: Source, { settings, access }: ObjectContext): ConvertOptions {
  const { media, zoom, smartShrinking, userStyleSheet } = settings;
  const css = settings.images ? [NO_MARGIN_BOXES] : [NO_MARGIN_BOXES, NO_IMAGES];
  if (userStyleSheet) {
    const sheet = addressOf(userStyleSheet);
    access.trust(sheet);
    // A layer does what a user's sheet does: it gives way to the document's rules, unless it is `!important`.
    css.push(`@import url(${cssString(sheet.href)}) layer(user);`);
  }
  // `--encoding` is only a default, but our option `encoding` would override what the document declares.
  const declaresEncoding = typeof html === 'string' || encodingInMarkup(html) !== undefined;
  return {
    media,
    css,
    scale: zoom * (smartShrinking ? SMART_SHRINKING : 1),
    shrinkToFit: smartShrinking,
    printBackground: settings.background,
    forms: settings.forms,
    encoding: charset ?? (declaresEncoding ? undefined : settings.encoding || undefined),
    baseUrl: isWebUrl(address) ? address.href : undefined,
    systemFonts: true,
    outline: true,
  };
}
