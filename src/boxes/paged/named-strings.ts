// CSS Generated Content for Paged Media §1.1: the values that an element passes to the margin boxes.
// https://drafts.csswg.org/css-gcpm-3/#named-strings
import type { ElementStyles } from '../../css/styled-document.js';
import type { Element } from '../../html/element.js';
import type { Semantics } from '../box.js';
import type { BuildContext } from '../build-context.js';
import { quotingText } from '../generated/quoting-text.js';

/** A counter reaches the margin boxes as a named string. No identifier has a space, so the names cannot clash. */
export function counterStringName(counter: string): string {
  return `counter ${counter}`;
}

/** Adds the strings that the element sets, and notes the counters at its anchor. Its own counters have been applied. */
export function withPagingNotes(
  context: BuildContext,
  element: Element,
  styles: ElementStyles,
  semantics: Semantics | undefined,
): Semantics | undefined {
  const { paging, counters, styled } = context;
  const { page, stringSet, counterReset, counterIncrement, counterSet } = styles.style;
  if (semantics?.anchor && paging.targetCounters.length > 0) {
    paging.countersAt.set(
      semantics.anchor,
      new Map(paging.targetCounters.map((name) => [name, counters.values(name)])),
    );
  }
  if (page !== '' && page !== (element.parent && styled.stylesOf(element.parent)?.style.page))
    paging.groupStarts.add(element);
  if (stringSet.length === 0 && paging.marginCounters.length === 0) return semantics;
  const strings = new Map(stringSet.map(({ name, content }) => [name, quotingText(context, element, styles, content)]));
  for (const { name } of [...counterReset, ...counterIncrement, ...counterSet]) {
    if (paging.marginCounters.includes(name)) strings.set(counterStringName(name), [String(counters.value(name))]);
  }
  if (strings.size === 0) return semantics;
  paging.setsStrings = true;
  if (context.partEnd) for (const [name, text] of strings) paging.stringsInPart.set(name, text);
  for (const part of [...strings.values()].flat())
    if (typeof part === 'object' && part.kind === 'target') paging.fields.push(part);
  return { ...semantics, strings };
}
