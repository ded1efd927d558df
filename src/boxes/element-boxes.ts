// The walk of the element tree: each element adds what it generates to its parent's content.

import { checkLimit, DEFAULT_LIMITS } from '../core/limits.js';
import { deriveStyle } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { containsStyle } from '../css/containment.js';
import { containsFixed, isAbsolutelyPositioned, isInFlow, isPositioned } from '../css/predicates.js';
import type { ElementStyles } from '../css/styled-document.js';
import type { Element, Node } from '../html/element.js';
import { bookmarkOf } from './bookmarks.js';
import type { Box, Paragraph } from './box.js';
import type { BuildContext } from './build-context.js';
import { containerBox } from './containers.js';
import type { Draft } from './content.js';
import {
  anonymous,
  enclosed,
  inlineBox,
  isBlank,
  isBox,
  isInlineLevel,
  type RawItem,
  type Source,
  text,
  ZERO_WIDTH_SPACE,
} from './content.js';
import { ruleStyle } from './embedded/bevels.js';
import { buttonStyle, fieldsetBox } from './embedded/form-containers.js';
import { substituteContent } from './embedded/substitutes.js';
import { isToggle, toggleContainer } from './embedded/toggles.js';
import { styleFirstLetter, styleFirstLine } from './first-line.js';
import { formulaOf } from './formula.js';
import { generatedContent } from './generated/generated-content.js';
import { hasInsideMarker, markerContent, outsideMarker } from './generated/markers.js';
import { footnotePart } from './paged/footnotes.js';
import { withPagingNotes } from './paged/named-strings.js';
import { inFlowStyle, isPlacedByPage, startsRepeatedPart } from './paged/repeated-parts.js';
import { withAnnotationsStacked } from './ruby.js';
import { linkOnly, semanticsOf } from './semantics.js';
import { withSymbols } from './symbol-fonts.js';
import { levelsBetween, tableRole, wrapStrayParts } from './table-fixup.js';
import { settleWritingMode } from './writing-mode.js';

export function addElement(context: BuildContext, element: Element, parentContent: RawItem[]): void {
  context.environment.poll?.();
  const styles = context.styled.stylesOf(element);
  if (!styles || styles.style.display === 'none') return;
  const { tag } = element;
  if (styles.style.display === 'contents' && (tag === 'br' || tag === 'wbr')) return;
  let style = faded(context, usedStyle(context, element, styles.style));
  let siblings = parentContent;

  if (style.float === 'footnote') addFootnoteCall(context, element, styles, siblings);
  if (context.partEnd && isPlacedByPage(style)) [style, siblings] = [inFlowStyle(style), context.partEnd];
  context.counters.enter(style, element);
  const fieldCount = context.paging.fields.length;
  const source = {
    style,
    origin: element,
    treeOrder: context.treeOrder++,
    semantics: withPagingNotes(context, element, styles, semanticsOf(context, element)),
  };
  const firstAdded = siblings.length;
  if (tag === 'br') siblings.push({ kind: 'break', style, clear: style.clear });
  else if (tag === 'wbr') siblings.push(text(ZERO_WIDTH_SPACE, style));
  else if ((styles.before ?? styles.after) && isToggle(element) && style.display !== 'contents') {
    const container = toggleContainer(element, source);
    addOrdinary(context, element, styles, { ...source, style: container.style }, siblings, container.backdrop);
  } else {
    const substitute = substituteContent(context, element, source);
    if (substitute) pushAll(siblings, substitute);
    else addOrdinary(context, element, styles, source, siblings);
  }
  if (style.position !== 'static') noteRepeated(context, style, siblings[firstAdded], fieldCount);
  const bookmark = context.environment.outline && bookmarkOf(context, element, styles);
  if (bookmark) context.bookmarks.push(bookmark);
  context.counters.leave();
}

/** A few elements are not drawn quite as their style says. */
function usedStyle(context: BuildContext, element: Element, style: ComputedStyle): ComputedStyle {
  switch (element.tag) {
    case 'html':
    case 'body':
    case 'foreignObject':
      return context.replacedStyles.get(element) ?? style;
    case 'button':
      return buttonStyle(style);
    case 'hr':
      return ruleStyle(style);
    default:
      return style;
  }
}

function faded({ opacityInContainingBlock }: BuildContext, style: ComputedStyle): ComputedStyle {
  if (opacityInContainingBlock === 1 || !isAbsolutelyPositioned(style)) return style;
  return deriveStyle(style, { opacity: style.opacity * opacityInContainingBlock });
}

function addOrdinary(
  context: BuildContext,
  element: Element,
  styles: ElementStyles,
  source: Source,
  siblings: RawItem[],
  content: RawItem[] = [],
): void {
  const { display } = source.style;
  // Kept in locals, since this runs for every element.
  const { inlineLink, isFixedContained, opacityInContainingBlock, depth, parentDisplay, quoteDepth } = context;
  const partEnd: RawItem[] | undefined = startsRepeatedPart(context, element, source.style) ? [] : undefined;
  context.partEnd ??= partEnd;
  descendInto(context, source);

  const marker = source.style.isListItem ? addMarker(context, element, source, styles.marker, content) : undefined;
  if (styles.footnoteMarker) addPseudoElement(context, element, footnotePart(styles.footnoteMarker, 'marker'), content);
  const markerLength = content.length;
  if (styles.before) addPseudoElement(context, element, styles.before, content);
  const shownSums = display === 'table' || display === 'inline-table' ? context.sums.claimFor(element) : undefined;
  for (const child of shownChildren(context, element, styles)) {
    if (typeof child === 'string') addText(context, child, source, content);
    else addElement(context, child, content);
  }
  if (styles.after) addPseudoElement(context, element, styles.after, content);
  if (partEnd) {
    pushAll(content, partEnd);
    context.partEnd = undefined;
  }

  context.inlineLink = inlineLink;
  context.isFixedContained = isFixedContained;
  context.opacityInContainingBlock = opacityInContainingBlock;
  context.depth = depth;
  context.parentDisplay = parentDisplay;
  if (containsStyle(source.style)) context.quoteDepth = quoteDepth;

  if (element.tag === 'fieldset' && display !== 'contents') siblings.push(fieldsetBox(source, content));
  else if (element.tag === 'ruby') addBox(source, withAnnotationsStacked(source, content), marker, siblings);
  else addBox(source, content, marker, siblings);
  const box = hasOwnBox(source.style) ? siblings[siblings.length - 1] : undefined;
  if (!box || !isBox(box)) return;
  if (box.kind === 'table' && shownSums) siblings[siblings.length - 1] = context.sums.complete(box, shownSums);
  finishBox(context, element, styles, siblings[siblings.length - 1] as Box, markerLength);
}

function hasOwnBox({ display }: ComputedStyle): boolean {
  return display !== 'inline' && display !== 'contents';
}

function isFilteredInline({ display, effectsContainFixed }: ComputedStyle): boolean {
  return display === 'inline' && effectsContainFixed === 'all';
}

/** Sets what an element's descendants need to know of the boxes around them. */
function descendInto(context: BuildContext, { style, semantics }: Source): void {
  const { display } = style;
  context.inlineLink = hasOwnBox(style) ? undefined : semantics?.link;
  context.isFixedContained ||=
    context.partEnd !== undefined || (hasOwnBox(style) ? containsFixed(style) : isFilteredInline(style));
  if (display === 'contents') return;
  const isContainingBlock = isPositioned(style) || containsFixed(style);
  context.opacityInContainingBlock = isContainingBlock ? 1 : context.opacityInContainingBlock * style.opacity;
  // A box inside a line counts twice, since laying out the line takes as much of the call stack as a box does.
  const standsInLine = style.float !== 'none' || display.startsWith('inline-');
  context.depth += levelsBetween(context.parentDisplay, display) + Number(standsInLine);
  context.parentDisplay = display;
  checkLimit(context.environment.limits ?? DEFAULT_LIMITS, 'nestingDepth', context.depth, 'The nesting of boxes');
}

/** Applies what can only be settled once a box has its content. */
function finishBox(
  context: BuildContext,
  element: Element,
  styles: ElementStyles,
  box: Draft<Box>,
  markerLength: number,
): void {
  if (box.style.writingMode !== 'horizontal-tb') settleWritingMode(box, context.environment.warn);
  if (box.kind === 'flex' && element.namespace === 'mathml')
    box.formula = formulaOf(element, box, context.environment.warn);
  if (box.kind !== 'block') return;
  const { tag } = element;
  if (context.styled.document.mode === 'quirks' && (tag === 'html' || tag === 'body')) box.fillsPage = true;
  if (styles.firstLine) styleFirstLine(context, box, styles.firstLine);
  if (styles.firstLetter) styleFirstLetter(context, box, styles.firstLetter, markerLength);
}

/** A closed `<details>` shows only its summary, and one with no summary gets a word in its place. */
function shownChildren(context: BuildContext, element: Element, { style, parts }: ElementStyles): readonly Node[] {
  if (style.contentVisibility === 'hidden' && hasOwnBox(style)) return [];
  const sum = context.sums.standInFor(element);
  if (sum) return [sum];
  if (element.tag !== 'details') return element.children;
  const summary = element.children.find((child) => typeof child !== 'string' && child.tag === 'summary');
  const content = parts?.get('details-content');
  const isOpen = content?.contentVisibility !== 'hidden' && content?.display !== 'none';
  const rest = isOpen ? element.children.filter((child) => child !== summary) : [];
  return [summary ?? 'Details ', ...rest];
}

function addBox(source: Source, content: readonly RawItem[], marker: Paragraph | undefined, siblings: RawItem[]): void {
  const { display } = source.style;
  if (display === 'contents')
    pushAll(
      siblings,
      content.flatMap((item) => withOwnInline(source, item)),
    );
  else if (display === 'inline') pushAll(siblings, enclosed(inlineBox(source), wrapStrayParts(source, content)));
  else siblings.push(containerBox(source, content, marker));
}

/** Text in an element with no box still has that element's font, line height and link. */
function withOwnInline(source: Source, item: RawItem): RawItem[] {
  if (item.kind !== 'text' || item.style !== source.style || isBlank(item.text)) return [item];
  const box = {
    ...inlineBox({ ...anonymous(source, 'inline'), semantics: source.semantics }),
    standsFor: source.style.content === 'normal' ? source.origin : undefined,
  };
  return enclosed(box, [text(item.text, box.style)]);
}

function addText(context: BuildContext, characters: string, { style }: Source, content: RawItem[]): void {
  const last = content.at(-1);
  if (holdsOnlyTableParts(style) && (!last || tableRole(last)) && isBlank(characters)) return;
  // Newlines break lines in Prawn's dialect, but those that only lay out the source of blocks do not.
  const followsBlock = (): boolean =>
    last ? isBox(last) && isInFlow(last.style) && !isInlineLevel(last.style) : !isInlineLevel(style);
  const isSourceLayout =
    style.whiteSpaceCollapse === 'preserve-breaks' && context.styled.document.dialect === 'prawn' && followsBlock();
  const shown = isSourceLayout ? characters.replace(/^[ \t\n]+/, '') : characters;
  content.push(text(withSymbols(shown, style), style));
}

function holdsOnlyTableParts({ display }: ComputedStyle): boolean {
  if (display === 'table-cell' || display === 'table-caption') return false;
  return display === 'inline-table' || display.startsWith('table');
}

/** Adds an inside marker to `content`, or returns an outside marker. */
function addMarker(
  context: BuildContext,
  element: Element,
  item: Source,
  style: ComputedStyle | undefined,
  content: RawItem[],
): Paragraph | undefined {
  if (!style) return undefined;
  const marker = { style, origin: element, treeOrder: item.treeOrder, semantics: undefined };
  const items = markerContent(context, element, marker, item.style);
  if (items.length === 0) return undefined;
  if (!hasInsideMarker(item.style)) return outsideMarker(marker, items);
  pushAll(content, enclosed(inlineBox(marker), items));
  return undefined;
}

function addPseudoElement(context: BuildContext, element: Element, style: ComputedStyle, siblings: RawItem[]): void {
  if (typeof style.content === 'string' || style.display === 'none') return;
  context.counters.enter(style, undefined);
  const fieldCount = context.paging.fields.length;
  const source = {
    style: faded(context, style),
    origin: element,
    treeOrder: context.treeOrder++,
    semantics: linkOnly(context.inlineLink),
  };
  const content: RawItem[] = [];
  const markerStyle = style.isListItem ? anonymous(source, 'inline').style : undefined;
  const marker = addMarker(context, element, source, markerStyle, content);
  pushAll(content, generatedContent(context, element, source, style.content));
  addBox(source, content, marker, siblings);
  if (style.position !== 'static') noteRepeated(context, style, siblings.at(-1), fieldCount);
  context.counters.leave();
}

function addFootnoteCall(context: BuildContext, element: Element, styles: ElementStyles, siblings: RawItem[]): void {
  context.counters.countFootnote();
  if (styles.footnoteCall) addPseudoElement(context, element, footnotePart(styles.footnoteCall, 'call'), siblings);
}

/** Fixed and running boxes are laid out again on each page. `fieldCount` is the number of fields before this one's. */
function noteRepeated(
  context: BuildContext,
  style: ComputedStyle,
  item: RawItem | undefined,
  fieldCount: number,
): void {
  if (!item || !isBox(item) || style.display === 'contents') return;
  const isFixed = style.position === 'fixed' && !context.isFixedContained;
  if (isFixed) context.fixed.push(item);
  if (isFixed || typeof style.position === 'object') context.paging.noteRepeated(item, fieldCount);
}

/** A spread would overflow the stack on a long list. */
function pushAll(target: RawItem[], items: readonly RawItem[]): void {
  for (const item of items) target.push(item);
}
