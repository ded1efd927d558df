// Which page comes next: its name, side and number, and the section that it counts in.
// https://drafts.csswg.org/css-page-3/#page-based-counters

import type { PagingFacts } from '../boxes/paged/paging-notes.js';
import { PersistentMap } from '../core/persistent-map.js';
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
  /** A blank page before a new section. It counts in neither, so it is given a section of its own. */
  readonly isBetweenSections: boolean;
  /** For each page name, the index of the page on which its latest group began. */
  readonly groups: PersistentMap<number>;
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
  const name = root ? pageNameAt('first', root) : '';
  return {
    index: 0,
    section: 0,
    position: 1,
    number: numberFrom(root) ?? 1,
    name,
    side,
    blank: false,
    isBetweenSections: false,
    groups: new PersistentMap<number>().with(name, 0),
  };
}

/** CSS Paged Media §8.1: it is blank if the break asks for the other side. */
export function nextFolio(folio: Folio, forcedBreak: ForcedBreak | undefined, paging: PagingFacts): Folio {
  const side = folio.side === 'left' ? 'right' : 'left';
  const next: Folio = {
    ...folio,
    index: folio.index + 1,
    position: folio.position + 1,
    number: folio.number + 1,
    side,
    blank: false,
    isBetweenSections: false,
  };
  if (!forcedBreak) return next;
  const isNewSection = startsSection(forcedBreak);
  const counted = isNewSection ? { ...next, section: folio.section + 1, position: 1 } : next;
  if (forcedBreak.value === folio.side) return { ...counted, blank: true, isBetweenSections: isNewSection };
  const { before } = forcedBreak;
  const name = pageNameAt('first', before);
  const isNewGroup = folio.groups.get(name) === undefined || startsGroup(before, name, paging);
  const groups = isNewGroup ? folio.groups.with(name, next.index) : folio.groups;
  return { ...counted, name, groups, number: numberFrom(before) ?? next.number };
}

/**
 * Whether what follows a break starts with the element that names the page, and does not just stand in it.
 * https://drafts.csswg.org/css-gcpm-3/#document-sequence-selectors
 */
function startsGroup(start: Start, name: string, { groupStarts }: PagingFacts): boolean {
  const [outermost] = startingStyles(start);
  return outermost !== undefined && (outermost.page !== name || groupStarts.has(start.origin));
}

/** `@page` rules may reset the page counter, or step it by other than one. */
export function renumbered(folio: Folio, pageStyle: ComputedStyle): Folio {
  const step = pageStyle.counterIncrement.findLast(({ name }) => name === 'page')?.value ?? 1;
  return { ...folio, number: resetOf([pageStyle], 'page') ?? folio.number + step - 1 };
}

export function identityOf(folio: Folio, isLast: boolean): PageIdentity {
  const { index, name, position, blank, side, groups, isBetweenSections } = folio;
  // No `:nth()` picks a page that has no place in a section.
  const number = isBetweenSections ? Number.NaN : position;
  const numberInGroup = index - (groups.get(name) ?? 0) + 1;
  return { name, number, numberInGroup, first: number === 1, last: isLast && !isBetweenSections, blank, side };
}
