// The walk of the element tree: each element adds what it generates to its parent's content.

import type { Draft } from '../core/draft.js';
import { checkLimit, DEFAULT_LIMITS } from '../core/limits.js';
import { ITEMS_PER_STEP, type Steps } from '../core/steps.js';
import { deriveStyle } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { containsStyle } from '../css/containment.js';
import { containsFixed, isAbsolutelyPositioned, isInFlow, isPositioned } from '../css/predicates.js';
import type { ElementStyles } from '../css/styled-document.js';
import { contentOf, type Element, type Node } from '../html/element.js';
import { bookmarkOf } from './bookmarks.js';
import type { Box, Paragraph } from './box.js';
import type { BuildContext, Surroundings } from './build-context.js';
import { containerBox } from './containers.js';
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
import { isLong, levelsBetween, tableRole, wrapStrayParts } from './table-fixup.js';
import { textCellOf } from './text-cell.js';
import { settleWritingMode } from './writing-mode.js';

/** An element whose children are being added. */
interface OpenElement extends Source {
  readonly origin: Element;
  readonly styles: ElementStyles;
  readonly outer: OpenElement | undefined;
  /** Where what it generates goes, and from which position on. */
  readonly siblings: RawItem[];
  readonly firstAdded: number;
  /** The number of page fields before its own. */
  readonly fieldCount: number;
  readonly surroundings: Surroundings;
  readonly quoteDepth: number;
  readonly content: RawItem[];
  /** Set if it starts a part that repeats. */
  readonly partEnd: RawItem[] | undefined;
  marker: Paragraph | undefined;
  /** The number of items that its markers take in `content`. */
  markerLength: number;
  /** For a table, the elements that show its sums. */
  shownSums: readonly Element[] | undefined;
  children: string | readonly Node[];
  nextChild: number;
}

/** Returns what the element and its descendants generate. The walk keeps its own stack, so that it can be interrupted. */
export function* walkElements(context: BuildContext, root: Element): Steps<RawItem[]> {
  const generated: RawItem[] = [];
  let open = openElement(context, root, generated, undefined);
  while (open) {
    open = walkOn(context, open);
    if (open) yield;
  }
  return generated;
}

/** Takes one step, and returns the element that is open at its end. */
function walkOn(context: BuildContext, start: OpenElement): OpenElement | undefined {
  let open: OpenElement | undefined = start;
  for (let count = 0; open && count < ITEMS_PER_STEP; ) {
    const { children, content }: OpenElement = open;
    if (typeof children === 'string') addText(context, children, open, content);
    if (typeof children === 'string' || open.nextChild === children.length) {
      closeElement(context, open);
      open = open.outer;
      continue;
    }
    const child = children[open.nextChild++];
    if (typeof child === 'string') addText(context, child, open, content);
    else open = openElement(context, child, content, open) ?? open;
    count++;
  }
  return open;
}

/** Returns undefined if the element is complete, since it shows no children of its own. */
function openElement(
  context: BuildContext,
  element: Element,
  parentContent: RawItem[],
  outer: OpenElement | undefined,
): OpenElement | undefined {
  context.environment.poll?.();
  const styles = context.styled.stylesOf(element);
  if (!styles || styles.style.display === 'none') return undefined;
  const { tag } = element;
  if (styles.style.display === 'contents' && (tag === 'br' || tag === 'wbr')) return undefined;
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
  const isContainer = (styles.before ?? styles.after) && isToggle(element) && style.display !== 'contents';
  const toggle = isContainer ? toggleContainer(element, source) : undefined;
  const cell = style.display === 'table-cell' ? textCellOf(element, source, styles) : undefined;
  const substitute =
    cell || toggle ? undefined : (breakContent(element, style) ?? substituteContent(context, element, source));
  if (cell) siblings.push(cell);
  else if (substitute) pushAll(siblings, substitute);
  if (cell || substitute) {
    finishElement(context, source, styles, siblings[firstAdded], fieldCount);
    return undefined;
  }
  const open: OpenElement = {
    style: toggle?.style ?? style,
    origin: element,
    treeOrder: source.treeOrder,
    semantics: source.semantics,
    styles,
    outer,
    siblings,
    firstAdded,
    fieldCount,
    surroundings: context.surroundings,
    quoteDepth: context.quoteDepth,
    content: toggle?.backdrop ?? [],
    partEnd: startsRepeatedPart(context, element, style) ? [] : undefined,
    marker: undefined,
    markerLength: 0,
    shownSums: undefined,
    children: '',
    nextChild: 0,
  };
  beginContent(context, open);
  return open;
}

function breakContent({ tag }: Element, style: ComputedStyle): RawItem[] | undefined {
  if (tag === 'br') return [{ kind: 'break', style, clear: style.clear }];
  return tag === 'wbr' ? [text(ZERO_WIDTH_SPACE, style)] : undefined;
}

/** `first` is the first item that the element has generated. */
function finishElement(
  context: BuildContext,
  { style, origin }: Pick<OpenElement, 'style' | 'origin'>,
  styles: ElementStyles,
  first: RawItem | undefined,
  fieldCount: number,
): void {
  if (style.position !== 'static') noteRepeated(context, style, first, fieldCount);
  const bookmark = context.environment.outline && bookmarkOf(context, origin, styles);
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

function faded({ surroundings }: BuildContext, style: ComputedStyle): ComputedStyle {
  const { opacityInContainingBlock } = surroundings;
  if (opacityInContainingBlock === 1 || !isAbsolutelyPositioned(style)) return style;
  return deriveStyle(style, { opacity: style.opacity * opacityInContainingBlock });
}

/** Adds what comes before an element's children. */
function beginContent(context: BuildContext, open: OpenElement): void {
  const { origin: element, style, styles, content } = open;
  context.partEnd ??= open.partEnd;
  descendInto(context, open);
  if (style.isListItem) open.marker = addMarker(context, element, open, styles.marker, content);
  if (styles.footnoteMarker) addPseudoElement(context, element, footnotePart(styles.footnoteMarker, 'marker'), content);
  open.markerLength = content.length;
  if (styles.before) addPseudoElement(context, element, styles.before, content);
  if (style.display === 'table' || style.display === 'inline-table') open.shownSums = context.sums.claimFor(element);
  open.children = shownChildren(context, element, styles);
}

/** Adds what comes after an element's children, and wraps it all in the element's box. */
function closeElement(context: BuildContext, open: OpenElement): void {
  const { origin: element, style, styles, content, siblings, marker, partEnd, shownSums } = open;
  if (styles.after) addPseudoElement(context, element, styles.after, content);
  if (partEnd) {
    pushAll(content, partEnd);
    context.partEnd = undefined;
  }
  context.surroundings = open.surroundings;
  if (containsStyle(style)) context.quoteDepth = open.quoteDepth;

  if (element.tag === 'fieldset' && style.display !== 'contents') siblings.push(fieldsetBox(open, content));
  else addBox(open, element.tag === 'ruby' ? withAnnotationsStacked(open, content) : content, marker, siblings);
  const box = hasOwnBox(style) ? siblings[siblings.length - 1] : undefined;
  if (box && isBox(box)) {
    if (box.kind === 'table' && shownSums) siblings[siblings.length - 1] = context.sums.complete(box, shownSums);
    finishBox(context, element, styles, siblings[siblings.length - 1] as Box, open.markerLength);
  }
  finishElement(context, open, styles, siblings[open.firstAdded], open.fieldCount);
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
  let { isFixedContained, opacityInContainingBlock, depth, parentDisplay } = context.surroundings;
  const hasBox = hasOwnBox(style);
  isFixedContained ||= context.partEnd !== undefined || (hasBox ? containsFixed(style) : isFilteredInline(style));
  if (display !== 'contents') {
    const isContainingBlock = isPositioned(style) || containsFixed(style);
    opacityInContainingBlock = isContainingBlock ? 1 : opacityInContainingBlock * style.opacity;
    // A box inside a line counts twice, since laying out the line takes as much of the call stack as a box does.
    const standsInLine = style.float !== 'none' || display.startsWith('inline-');
    depth += levelsBetween(parentDisplay, display) + Number(standsInLine);
    parentDisplay = display;
    checkLimit(context.environment.limits ?? DEFAULT_LIMITS, 'nestingDepth', depth, 'The nesting of boxes');
  }
  const inlineLink = hasBox ? undefined : semantics?.link;
  context.surroundings = { inlineLink, isFixedContained, opacityInContainingBlock, depth, parentDisplay };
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
  if (box.kind === 'table' && isLong(box)) context.longTables.add(box);
  if (box.kind !== 'block') return;
  const { tag } = element;
  if (context.styled.document.mode === 'quirks' && (tag === 'html' || tag === 'body')) box.fillsPage = true;
  if (styles.firstLine) styleFirstLine(context, box, styles.firstLine);
  if (styles.firstLetter) styleFirstLetter(context, box, styles.firstLetter, markerLength);
}

/** A closed `<details>` shows only its summary, and one with no summary gets a word in its place. */
function shownChildren(
  context: BuildContext,
  element: Element,
  { style, parts }: ElementStyles,
): string | readonly Node[] {
  if (style.contentVisibility === 'hidden' && hasOwnBox(style)) return [];
  const sum = context.sums.standInFor(element);
  if (sum) return sum;
  if (element.tag !== 'details') return contentOf(element);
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
    semantics: linkOnly(context.surroundings.inlineLink),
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
  const isFixed = style.position === 'fixed' && !context.surroundings.isFixedContained;
  if (isFixed) context.fixed.push(item);
  if (isFixed || typeof style.position === 'object') context.paging.noteRepeated(item, fieldCount);
}

/** A spread would overflow the stack on a long list. */
function pushAll(target: RawItem[], items: readonly RawItem[]): void {
  for (const item of items) target.push(item);
}
