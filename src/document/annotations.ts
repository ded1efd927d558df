// Links and comments on a rectangle of the page. The calls follow Prawn's `link_annotation` and `text_annotation`.
import * as is from '../convert/options/checks.js';
import { ScampiError } from '../core/diagnostics.js';
import type { Rect } from '../core/geometry.js';
import type { AnnotationDetails } from '../graphics/annotation.js';
import type { LinkTarget } from '../graphics/canvas.js';
import { linkTarget } from '../html/links.js';
import { addDestination, type Destination, destination } from './outline.js';
import type { DocumentState } from './state.js';
import type { FragmentFormat } from './text/text-options.js';
import { type ChecksFor, type ColorValue, color, length, misuse, optionsOf } from './values.js';

/** Two opposite corners, in points from the bottom left corner of the page. */
export type AnnotationRect = readonly [left: number, bottom: number, right: number, top: number];

type LinkKeys = Pick<FragmentFormat, 'link' | 'anchor' | 'local'>;

/** Takes one of `link`, `anchor`, `local` and `dest`. */
export interface LinkAnnotationOptions extends LinkKeys {
  /** A page number, a destination, or a name that `addDest` gives. */
  readonly dest?: number | string | Destination;
  /** A width, or two radii and a width. There is none by default. */
  readonly border?: number | readonly [radiusX: number, radiusY: number, width: number];
  readonly color?: ColorValue;
  /** What a screen reader says for it. */
  readonly contents?: string;
}

export interface TextAnnotationOptions {
  /** Its heading, which by custom is its author. */
  readonly title?: string;
  /** Its icon: `'note'` by default. */
  readonly name?: (typeof ICONS)[number];
  /** Asks readers to show the text from the start. */
  readonly open?: boolean;
  readonly color?: ColorValue;
}

const ICONS = ['note', 'comment', 'key', 'help', 'newParagraph', 'paragraph', 'insert'] as const;

const corners = is.satisfying<AnnotationRect>(
  'four numbers, as in [72, 700, 144, 720]',
  (value) => Array.isArray(value) && value.length === 4 && value.every(Number.isFinite),
);

function border(value: unknown, name: string): AnnotationDetails['border'] {
  if (!Array.isArray(value)) return [0, 0, length(value, name)];
  if (value.length !== 3) is.reject(name, 'a width, or two radii and a width', value);
  return is.listOf(length)(value, name) as [number, number, number];
}

const linkOptions = optionsOf(
  {
    link: is.filledText,
    anchor: is.filledText,
    local: is.filledText,
    dest: destination,
    border,
    color,
    contents: is.text,
  } satisfies ChecksFor<LinkAnnotationOptions>,
  { A: 'link', a: 'link', url: 'link', uri: 'link', href: 'link', destination: 'dest', C: 'color', alt: 'contents' },
);
const textOptions = optionsOf(
  { title: is.text, name: is.oneOf(...ICONS), open: is.boolean, color } satisfies ChecksFor<TextAnnotationOptions>,
  { T: 'title', author: 'title', icon: 'name', C: 'color' },
);

export function linkAnnotation(state: DocumentState, rect: AnnotationRect, options: LinkAnnotationOptions): void {
  const area = areaOf(rect);
  const { link, anchor, local, dest, ...details } = linkOptions(options, '');
  if ([link, anchor, local, dest].filter((each) => each !== undefined).length !== 1) {
    throw misuse('A link annotation leads to one place. Give it one of link, anchor, local and dest.');
  }
  const target = linkTargetOf(state, {
    link,
    local,
    anchor: typeof dest === 'object' ? nameFor(state, dest) : (dest ?? anchor),
  });
  if (!target) return;
  const element = state.structure.element('Link', { alt: details.contents });
  state.record(state.structure.tagged(element, (canvas) => canvas.link(area, target, details)));
}

export function textAnnotation(
  state: DocumentState,
  rect: AnnotationRect,
  contents: string,
  options: TextAnnotationOptions | undefined,
): void {
  const area = areaOf(rect);
  const { name = 'note', ...details } = textOptions(options, '');
  const icon = name[0].toUpperCase() + name.slice(1);
  const annotation = { ...details, icon, contents: is.text(contents, 'contents') };
  const element = state.structure.element('Annot');
  state.record(state.structure.tagged(element, (canvas) => canvas.textAnnotation?.(area, annotation)));
}

/** Where a fragment or an annotation leads. Returns undefined if it is no link, or one that was dropped. */
export function linkTargetOf(
  { settings, conversion }: DocumentState,
  { link, anchor, local }: LinkKeys,
): LinkTarget | undefined {
  if (anchor !== undefined) return { anchor };
  if (link !== undefined) {
    if (link.startsWith('#') || URL.canParse(link)) return linkTarget(link, undefined, conversion.warn);
    const hint = 'Start it with https://.';
    conversion.warn('link-dropped', `The link '${link}' is no whole URL; its text still shows.`, { hint });
  }
  if (local === undefined) return undefined;
  if (!settings.allowLocalLinks) {
    throw misuse(
      `A local link launches the file '${local}'. If that is meant, give the document allowLocalLinks: true.`,
    );
  }
  if (conversion.settings.pdfa || conversion.settings.facturX) {
    throw new ScampiError('not-archivable', `PDF/A forbids a link that launches a file. Remove the one to '${local}'.`);
  }
  return { file: local };
}

/** In a drawing's coordinates. */
function areaOf(rect: AnnotationRect): Rect {
  const [x0, y0, x1, y1] = corners(rect, 'rect');
  return { x: Math.min(x0, x1), y: -Math.max(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
}

/** Links lead to names, so a bare destination gets one. */
function nameFor(state: DocumentState, place: Destination): string {
  const name = `scampi-link-${state.linkedPlaces.length + 1}`;
  addDestination(state, name, place);
  state.insert(state.linkedPlaces, name);
  return name;
}
