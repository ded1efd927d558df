// Which page comes next: its name, side and number, and the section that it counts in.
// https://drafts.csswg.org/css-page-3/#page-based-counters

import type { PageIdentity } from '../css/cascade/page-styles.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { type ForcedBreak, pageNameAt, startingStyles } from '../flow/index.js';

export interface Folio {
  /** In the whole file, from 0. */
  readonly index: number;
  readonly section: number;
  /** In its section, from 1. */
  readonly position: number;
  /** The value of `counter(page)`. */
  readonly number: number;
  readonly name: string;
  readonly side: 'left' | 'right';
  readonly blank: boolean;
}

type Start = ForcedBreak['before'];

function resetOf(styles: readonly ComputedStyle[], counter: string): number | undefined {
  return styles
    .flatMap((style) => [...style.counterReset, ...style.counterSet])
    .findLast(({ name }) => name === counter)?.value;
}

export function startsSection(forcedBreak: ForcedBreak | undefined): boolean {
  return forcedBreak !== undefined && resetOf(startingStyles(forcedBreak.before), 'pages') !== undefined;
}

/** A bare `counter-reset: page` resets to 0, and means page 1. */
function numberFrom(start: Start | undefined): number | undefined {
  const value = start && resetOf(startingStyles(start), 'page');
  return value === 0 ? 1 : value;
}

export function firstFolio(root: Start | undefined): Folio {
  const asked =
    root &&
    startingStyles(root).findLast(({ breakBefore }) => breakBefore === 'left' || breakBefore === 'right')?.breakBefore;
  const side = (asked ?? (root?.style.direction === 'rtl' ? 'left' : 'right')) as Folio['side'];
  return {
    index: 0,
    section: 0,
    position: 1,
    number: numberFrom(root) ?? 1,
    name: root ? pageNameAt('first', root) : '',
    side,
    blank: false,
  };
}

/** CSS Paged Media §8.1: it is blank if the break asks for the other side. */
export function nextFolio(folio: Folio, forcedBreak: ForcedBreak | undefined): Folio {
  const side = folio.side === 'left' ? 'right' : 'left';
  const next: Folio = {
    ...folio,
    index: folio.index + 1,
    position: folio.position + 1,
    number: folio.number + 1,
    side,
    blank: false,
  };
  if (!forcedBreak) return next;
  if (forcedBreak.value === folio.side) return { ...next, blank: true };
  const named = {
    ...next,
    name: pageNameAt('first', forcedBreak.before),
    number: numberFrom(forcedBreak.before) ?? next.number,
  };
  return startsSection(forcedBreak) ? { ...named, section: folio.section + 1, position: 1 } : named;
}

/** `@page` rules may reset the page counter, or step it by other than one. */
export function renumbered(folio: Folio, pageStyle: ComputedStyle): Folio {
  const step = pageStyle.counterIncrement.findLast(({ name }) => name === 'page')?.value ?? 1;
  return { ...folio, number: resetOf([pageStyle], 'page') ?? folio.number + step - 1 };
}

export function identityOf({ name, position, blank, side }: Folio, last: boolean): PageIdentity {
  return { name, number: position, first: position === 1, last, blank, side };
}
