// The parts that business documents are made of. Containers hold other parts, so that features meet.
import { PIXEL } from '../pages/content.js';
import type { Author } from './author.js';

/** Where a part goes: about how wide it may be, and how many more containers may nest in it. */
export interface Place {
  readonly width: number;
  readonly depth: number;
}

type Part = (author: Author, place: Place) => string;

export const div = (style: string, inner: string) => `<div style="${style}">\n${inner}\n</div>`;
const narrowed = ({ width, depth }: Place, share: number): Place => ({ width: width * share - 20, depth: depth - 1 });

/** What an author might say of any block. */
function decoration(a: Author): string {
  return [
    a.maybe(3, `margin: ${a.between(0, 14)}px 0`),
    a.maybe(4, `padding: ${a.between(0, 14)}px 4px ${a.between(0, 30)}px`),
    a.maybe(5, 'border: 1px solid'),
    a.maybe(8, 'background: #eef'),
    a.maybe(6, 'break-inside: avoid'),
    a.maybe(12, a.pick('break-after: avoid', 'break-before: avoid')),
    a.maybe(30, a.pick('break-after: page', 'break-before: page', 'break-before: right', 'page: wide')),
    a.maybe(60, 'counter-reset: page pages'),
    a.maybe(12, `min-height: ${a.between(20, 200)}px`),
    a.maybe(10, a.pick('position: relative', 'overflow: hidden', 'box-decoration-break: clone')),
  ]
    .filter(Boolean)
    .join('; ');
}

const picture = (style: string) => `<img src="${PIXEL}" style="${style}">`;

function itemTable(a: Author, { width }: Place): string {
  const columns = Math.max(1, Math.min(4, Math.floor(width / 75)));
  const cells = (tag: string, count: number, write: () => string) =>
    a.several(count, count, () => `<${tag}>${write()}`);
  const repeated = (section: string) => `<${section}><tr>${cells('th', columns, () => a.words(1, 1, true))}`;
  const rowStyle = a.maybe(3, 'break-inside: avoid');
  const row = (first: string, count: number) =>
    `<tr style="${rowStyle}">${first}${cells('td', count, () => a.words(1, a.pick(1, 1, 2, 6)))}`;
  const group = () => {
    const span = columns > 1 ? a.pick(1, 1, 1, 2, 4) : 1;
    if (span === 1) return row('', columns);
    return a.several(span, span, (at) => row(at ? '' : `<td rowspan="${span}">${a.words(1, 12)}`, columns - 1));
  };
  const style = `width: 100%; ${a.pick('border-collapse: collapse', 'border-spacing: 2px')}; ${decoration(a)}`;
  return [
    `<table border="${a.pick(0, 1)}" style="${style}">`,
    a.between(1, 6) === 1 ? `<caption>${a.words(1, 4)}</caption>` : '',
    a.between(1, 4) > 1 ? repeated('thead') : '',
    a.several(1, 2, () => `<tbody style="${a.maybe(6, 'break-inside: avoid')}">${a.several(1, 5, group)}`),
    a.between(1, 3) === 1 ? repeated('tfoot') : '',
    '</table>',
  ].join('\n');
}

const LEAVES: Part[] = [
  (a) => `<p style="${decoration(a)}">${a.words(2, 40)}</p>`,
  (a) => `<p>${a.several(2, 6, () => `${a.words(1, 2)}<br>`)}</p>`,
  (a) =>
    `<h3 style="break-after: avoid; ${a.maybe(3, 'min-height: 30px')}">${a.words(1)}</h3>\n<p>${a.words(3, 20)}</p>`,
  (a) => `<ol style="padding-left: 20px">${a.several(2, 5, () => `<li>${a.words(1, 10)}`)}</ol>`,
  itemTable,
  itemTable,
  (a) => `<p>${a.words(1, 15)} <span style="float: footnote">${a.words(2, a.pick(8, 50))}</span> ${a.words(0, 9)}</p>`,
  (a) => picture(`display: ${a.pick('block', 'inline')}; width: 40px; height: ${a.pick(30, 90, 200, 500)}px`),
  (a) => {
    const float = picture(`float: ${a.pick('left', 'right')}; width: 30px; height: ${a.between(20, 120)}px`);
    return `<p>${a.words(0, 8)} ${float} ${a.words(1, 25)}</p>${a.maybe(2, '<div style="clear: both"></div>')}`;
  },
  (a) => {
    const edge = a.pick('top', 'bottom');
    const label = div(`position: absolute; ${edge}: 0; ${a.pick('left', 'right')}: 0`, a.words(1));
    return div(`position: relative; clear: both; padding-${edge}: 18px`, `${a.words(2, 30)}\n${label}`);
  },
  (a) => {
    const offset = a.between(2, 30);
    return div(`clear: both; padding-bottom: ${offset}px`, div(`position: relative; top: ${offset}px`, a.words(2, 30)));
  },
];

/** These are rarer, since each changes the whole page or asks for trouble. */
const RARE_LEAVES: Part[] = [
  (a) => div(`float: ${a.pick('bottom', 'top')}`, a.words(2, 12)),
  (a) => a.risky(div('white-space: nowrap', a.words(12, 20))),
  (a) =>
    a.risky(div(`height: ${a.between(30, 90)}px; overflow: ${a.pick('visible', 'hidden', 'auto')}`, a.words(20, 60))),
  (a) => a.risky(div(`position: absolute; top: ${a.between(0, 700)}px; right: 10px`, a.words(1, 3))),
  (a) => a.risky(div(`margin-top: -${a.between(10, 60)}px`, a.words(3, 12))),
];

/** Two boxes side by side, in each of the ways that people do that. */
function pair(a: Author, place: Place): string {
  const side = (style: string) =>
    div(`${style}; box-sizing: border-box; ${decoration(a)}`, parts(a, narrowed(place, 0.48), 2));
  const cell = () =>
    `<td style="width: 50%; vertical-align: ${a.pick('top', 'middle')}">${parts(a, narrowed(place, 0.48), 2)}`;
  const inline = () => side('display: inline-block; width: 47%; vertical-align: top');
  return a.pick(
    () =>
      div(
        `display: flex; gap: 8px; align-items: ${a.pick('stretch', 'start', 'end')}`,
        side('flex: 1') + side('flex: 1'),
      ),
    () =>
      div(
        'display: flex; flex-wrap: wrap',
        a.several(2, 4, () => side('width: 50%')),
      ),
    () =>
      div(
        'display: grid; grid-template-columns: 1fr 1fr; gap: 8px',
        a.several(2, 4, () => side(a.maybe(6, 'grid-row: span 2'))),
      ),
    () => `${side('float: left; width: 48%')}\n${side('float: right; width: 48%')}\n<div style="clear: both"></div>`,
    () => div('display: flow-root', `${side('float: right; width: 48%')}\n${side('width: 48%')}`),
    () => div('', `${inline()}\n${inline()}`),
    () => `<table style="width: 100%"><tr>${cell()}\n${cell()}</table>`,
  )();
}

function columns(a: Author, place: Place): string {
  const run = () => parts(a, narrowed(place, 0.48), 3);
  const spanner = a.between(1, 3) === 1 ? `<h3 style="column-span: all">${a.words(1, 3)}</h3>\n${run()}` : '';
  return div(`columns: 2; column-gap: 10px; ${decoration(a)}`, `${run()}\n${spanner}`);
}

function wrapper(a: Author, place: Place): string {
  const display = a.pick('block', 'block', 'flex; flex-direction: column', 'grid', 'inline-block; width: 90%', 'table');
  return div(`display: ${display}; ${decoration(a)}`, parts(a, narrowed(place, 0.95), 3));
}

function part(a: Author, place: Place): string {
  if (a.between(1, 40) === 1) return a.pick(...RARE_LEAVES)(a, place);
  if (place.depth <= 0 || a.between(1, 5) > 2) return a.pick(...LEAVES)(a, place);
  return (place.width > 300 ? a.pick(pair, pair, columns, wrapper) : wrapper)(a, place);
}

/** From one part to `most`, one below another. */
export function parts(a: Author, place: Place, most: number): string {
  return a.several(1, most, () => part(a, place));
}
