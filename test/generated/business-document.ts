// A seeded, plausible business document, on small pages so that it has many breaks.
import type { ConvertOptions } from '../../src/index.js';
import { Author } from './author.js';
import { div, type Place, parts } from './parts.js';

export interface Generated {
  readonly html: string;
  readonly options: ConvertOptions;
  readonly author: Pick<Author, 'repeats' | 'takesRisks'>;
}

/** `spacer` stands before the content, and moves all page breaks through it. */
type Body = (author: Author, place: Place, spacer: string) => string;

const flow: Body = (a, place, spacer) => `${spacer}\n${parts(a, place, 2)}\n${parts(a, place, 3)}`;

/** Each page is a box, as templates do that were written with a browser's preview. */
const sheets: Body = (a, place, spacer) => {
  const size = a.pick('min-height: 100vh', 'height: 100vh', 'height: 100vh; overflow: hidden');
  const style = `${size}; box-sizing: border-box; position: relative; padding: 8px 8px 24px; break-after: ${a.pick('page', 'auto', 'avoid')}`;
  const html = a.several(1, 3, () =>
    div(style, `${spacer}\n${parts(a, place, 2)}\n${div('position: absolute; bottom: 4px', a.words(2))}`),
  );
  return size.startsWith('min') ? html : a.risky(html);
};

const BODIES: Body[] = [
  flow,
  flow,
  sheets,
  (a, ...rest) => div(`padding: ${a.between(4, 30)}px 8px; border: 1px solid`, flow(a, ...rest)),
  (a, ...rest) =>
    div(
      'display: flex; flex-direction: column; min-height: 100vh',
      div('flex: 1', flow(a, ...rest)) + div('', a.words(2, 8)),
    ),
  (a, ...rest) => div('display: flex; flex-direction: column; gap: 6px', flow(a, ...rest)),
  (a, { width, depth }, spacer) =>
    div(
      'display: grid; grid-template-columns: 70px 1fr',
      div('', a.words(2, 9)) + div('', flow(a, { width: width - 70, depth }, spacer)),
    ),
  (a, ...rest) =>
    `<table style="width: 100%"><tr><td>${a.words(2)}<tr><td>${flow(a, ...rest)}<tr><td>${a.words(2)}</table>`,
  (a, ...rest) => `<style>html, body { height: 100% }</style>${flow(a, ...rest)}`,
  (a, ...rest) => div(`height: 100vh; overflow: ${a.pick('auto', 'visible')}`, flow(a, ...rest)) + div('', a.words(2)),
  (a, ...rest) => div(`width: ${a.between(500, 760)}px`, flow(a, ...rest)),
  (a, ...rest) => div(a.pick('zoom: 0.8', 'transform: scale(0.9); transform-origin: 0 0'), flow(a, ...rest)),
];

/** What stands on every page: HTML to go first in the body, and options. */
type Furniture = (author: Author) => { html?: string; options?: ConvertOptions };

const PAGE_NUMBER = '<span class="pageNumber"></span>/<span class="totalPages"></span>';

const FURNITURE: Furniture[] = [
  () => ({}),
  (a) => ({ options: { header: a.words(1, 14, true) } }),
  (a) => ({ options: { footer: `${a.words(1, 4, true)} ${PAGE_NUMBER}` } }),
  (a) => ({
    options: { footer: div(`position: ${a.pick('absolute', 'fixed')}; bottom: 0; right: 0`, a.words(2, 2, true)) },
  }),
  (a) => ({ html: `<style>@page { @bottom-left { content: "${a.words(1, 2, true)} " counter(page) } }</style>` }),
  (a) => ({
    html: `<style>@page { @top-left { content: element(top) } }</style>${div('position: running(top)', a.words(1, 25, true))}`,
  }),
  (a) => ({ html: div('position: fixed; top: -20px; left: 0', a.words(1, 3, true)) }),
  (a) => ({
    html: a.risky(
      div(`position: fixed; bottom: 0; width: 100%; ${a.maybe(2, 'background: white')}`, a.words(2, 5, true)),
    ),
  }),
  () => ({ options: { watermark: 'PAID' } }),
];

/** The same seed gives the same document at each `slide`, moved down by that many pixels. */
export function businessDocument(seed: number, slide: number): Generated {
  const a = new Author(seed);
  const height = a.between(300, 460);
  const sheet = `@page { size: 480px ${height}px; margin: 28px } @page wide { size: 640px ${height}px }
    body { margin: ${a.pick(0, 0, 8)}px; font: 11px/${a.between(14, 17)}px Arial } p, h3, ol { margin: 6px 0 }
    table, h3 { font: inherit }`;
  const { html = '', options = {} } = a.pick(...FURNITURE)(a);
  const body = a.pick(...BODIES)(a, { width: 390, depth: 2 }, `<div style="height: ${slide}px; flex: none"></div>`);
  const direction = a.maybe(12, ' dir="rtl"');
  return { html: `<!doctype html><html${direction}><style>${sheet}</style>\n${html}\n${body}\n`, options, author: a };
}

/** How many times each document is converted. The slides together pass more than two lines. */
export const SLIDES = 8;

export const slideOf = (number: number) => (number % SLIDES) * 5;
