// Counts the page breaks that blocks force. That needs no layout, and holds at any scale.
// https://drafts.csswg.org/css-break-3/#forced-breaks
import type { ComputedStyle } from '../../../css/computed-style.js';
import { clipsOverflow, isInFlow } from '../../../css/predicates.js';
import type { ElementStyles, StyledDocument } from '../../../css/styled-document.js';
import { hasColumns } from '../../../flow/index.js';
import type { Element } from '../../../html/element.js';

/** These show their children, and nothing else. */
const ORDINARY_TAGS = new Set(
  `html body main article section header footer aside address div p pre blockquote center h1 h2 h3 h4 h5 h6 hr br ul ol
  li dl dt dd table a b i u s em strong small span code font`.split(/\s+/),
);

export function isOrdinary({ tag, namespace }: Element): boolean {
  return namespace === 'html' && ORDINARY_TAGS.has(tag);
}

/** Whether its children stand one below the other in the flow of the page, and it ends where they do. */
export function stacksChildren(style: ComputedStyle): boolean {
  return (
    /^(?:block|flow-root|list-item)$/.test(style.display) &&
    isInFlow(style) &&
    !hasColumns(style) &&
    !clipsOverflow(style) &&
    typeof style.content === 'string' &&
    style.containment === 0 &&
    style.contentVisibility === 'visible' &&
    style.lineClamp === 'none' &&
    style.writingMode === 'horizontal-tb' &&
    style.maxHeight === 'none' &&
    style.aspectRatio.ratio === undefined
  );
}

/** Only breaks between two blocks count. It stops at one more than `most`. The page after the last may be empty. */
export function countForcedBreaks(styled: StyledDocument, most: number): number {
  let count = 0;
  let [hasBlock, isAsked] = [false, false];
  const visit = (element: Element, { style }: ElementStyles): void => {
    if (!/^(?:block|flow-root|list-item|flex|grid|table)$/.test(style.display) || !isInFlow(style)) return;
    if (hasBlock && (isAsked || forcesPage(style.breakBefore))) {
      count++;
      [hasBlock, isAsked] = [false, false];
    }
    for (const child of style.height === 'auto' && stacksChildren(style) ? element.children : []) {
      const styles = typeof child !== 'string' && count <= most && isOrdinary(child) && styled.stylesOf(child);
      if (styles) visit(child as Element, styles);
    }
    hasBlock = true;
    isAsked ||= forcesPage(style.breakAfter);
  };
  const { root } = styled.document;
  const styles = styled.stylesOf(root);
  const someForce = [...styled.styles].some(
    ({ breakBefore, breakAfter }) => forcesPage(breakBefore) || forcesPage(breakAfter),
  );
  if (styles && someForce) visit(root, styles);
  return count;
}

export function forcesPage(value: ComputedStyle['breakAfter']): boolean {
  return value === 'page' || value === 'left' || value === 'right';
}
