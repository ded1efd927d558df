// The entry to this stage: builds the box tree of a styled document.
// https://drafts.csswg.org/css-display-3/#intro

import type { Size } from '../core/geometry.js';
import { atOnce, type Steps } from '../core/steps.js';
import { anonymousStyle, deriveStyle, INITIAL_STYLE } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { Containment, containsPaint } from '../css/containment.js';
import { clipsOverflow, hasBackground } from '../css/predicates.js';
import type { StyledDocument } from '../css/styled-document.js';
import type { Element } from '../html/element.js';
import type { BoxTree } from './box-tree.js';
import { type BoxEnvironment, BuildContext } from './build-context.js';
import { isBox } from './content.js';
import { walkElements } from './element-boxes.js';

/** CSS Display §2: turns the styled elements into a tree of boxes. */
export function buildBoxes(styled: StyledDocument, environment: BoxEnvironment): Steps<BoxTree> {
  const context = new BuildContext(styled, environment);
  const { root } = styled.document;
  const body = root.children.find((child): child is Element => typeof child !== 'string' && child.tag === 'body');
  // CSS Containment §2: any containment on either of the two keeps the body's values from the page.
  const isContained = (element: Element): boolean => Boolean(styled.stylesOf(element)?.style.containment);
  const candidates = body && !isContained(root) && !isContained(body) ? [root, body] : [root];
  const { backgroundColor, backgroundImage, overflowX, overflowY } = INITIAL_STYLE;
  const canvasStyle = propagate(context, candidates, hasBackground, { backgroundColor, backgroundImage });
  propagate(context, candidates, (style) => clipsOverflow(style) && !containsPaint(style), { overflowX, overflowY });

  return treeOf(context, root, canvasStyle);
}

/** The boxes in an SVG `foreignObject`: a block of the given size, which contains all that is positioned in it. */
export function buildForeignBoxes(
  styled: StyledDocument,
  environment: BoxEnvironment,
  foreignObject: Element,
  style: ComputedStyle,
  { width, height }: Size,
): BoxTree {
  const context = new BuildContext(styled, environment);
  // SVG applies the element's own transform and effects. Like the root of a document, it gives its text the rest.
  const { overflowX, overflowY, backgroundColor, backgroundImage } = style;
  const own = { width, height, overflowX, overflowY, backgroundColor, backgroundImage, position: 'relative' } as const;
  // Pages do not break inside size containment.
  const containment = Containment.size | Containment.layout;
  context.replacedStyles.set(foreignObject, deriveStyle(anonymousStyle(style, 'flow-root'), { ...own, containment }));
  return atOnce(treeOf(context, foreignObject, undefined));
}

function* treeOf(context: BuildContext, root: Element, canvasStyle: ComputedStyle | undefined): Steps<BoxTree> {
  const content = yield* walkElements(context, root);
  return {
    root: content.find(isBox),
    canvasStyle,
    bookmarks: context.bookmarks,
    longTables: context.longTables,
    paging: context.paging,
    fixed: context.fixed.sort((a, b) => a.treeOrder - b.treeOrder),
  };
}

/**
 * Moves a background or an overflow to the page, from the root or else from the body. Returns the style that had it.
 */
function propagate(
  { styled, replacedStyles }: BuildContext,
  candidates: readonly Element[],
  has: (style: ComputedStyle) => boolean,
  without: Partial<ComputedStyle>,
): ComputedStyle | undefined {
  for (const element of candidates) {
    const style = replacedStyles.get(element) ?? styled.stylesOf(element)?.style;
    if (!style || style.display === 'none' || style.display === 'contents') return undefined;
    if (!has(style)) continue;
    replacedStyles.set(element, deriveStyle(style, without));
    return style;
  }
  return undefined;
}
