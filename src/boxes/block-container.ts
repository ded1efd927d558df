// CSS 2 §9.2.1.1: sorts a block container's content into blocks and the paragraphs between them.
// https://drafts.csswg.org/css2/#anonymous-block-level
import type { Draft } from '../core/draft.js';
import { trimmed } from '../core/memory.js';
import { deriveStyle } from '../css/compute-style.js';
import { effectsOf, hasEffect } from '../css/effects.js';
import { isInFlow } from '../css/predicates.js';
import type { Box, Fragment, InlineBox, Paragraph } from './box.js';
import { anonymous, blockBox, isBox, isInlineLevel, paragraph, type RawItem, type Source } from './content.js';
import { InlineRun } from './white-space.js';

type Child = Box | Paragraph;

const NO_CHILDREN: readonly Child[] = [];

/**
 * Groups a block's content into child boxes and paragraphs. Call `wrapStrayParts` first: loose table parts are dropped.
 */
export function blockChildren(block: Source, content: readonly RawItem[]): readonly Child[] {
  if (content.length === 0) return NO_CHILDREN;
  if (content.length === 1 && content[0].kind === 'text') return loneText(block, content[0]);
  const children: Child[] = [];
  const openBoxes: InlineBox[] = [];
  let run = new InlineRun();
  let startsBlock = true;
  for (const item of content) {
    if (item.kind === 'loose-part' || item.kind === 'table-part') continue;
    if (!isBox(item)) {
      if (item.kind === 'open') openBoxes.push(item.box);
      else if (item.kind === 'close') openBoxes.pop();
      run.add(item);
    } else if (isInlineLevel(item.style) || !isInFlow(item.style)) {
      run.add({ kind: 'box', box: item });
    } else {
      for (const box of openBoxes.toReversed()) run.add({ kind: 'close', box, sliced: true });
      addParagraph(children, paragraph(block, run.finish(), startsBlock));
      children.push(openBoxes.reduceRight(carryOver, item));
      startsBlock = false;
      run = new InlineRun();
      for (const box of openBoxes) run.add({ kind: 'open', box, sliced: true });
    }
  }
  addParagraph(children, paragraph(block, run.finish(), startsBlock));
  return trimmed(children);
}

/** A short cut for a block that holds one text, as most do. */
function loneText(block: Source, text: Fragment): Child[] {
  const run = new InlineRun();
  run.add(text);
  const fragments = run.finish();
  return fragments.length === 0 ? [] : [paragraph(block, fragments, true)];
}

/**
 * Adds the paragraph if it needs a line. Otherwise adds only its floats and positioned boxes, as children of the block.
 */
function addParagraph(children: Child[], candidate: Paragraph): void {
  const { fragments } = candidate;
  if (needsLine(fragments)) children.push(candidate);
  else for (const fragment of fragments) if (fragment.kind === 'box') children.push(fragment.box);
}

function needsLine(fragments: readonly Fragment[]): boolean {
  const holdsBoxes = (): boolean => fragments.some(({ kind }) => kind === 'box');
  return fragments.some((fragment) => {
    if (fragment.kind === 'box') return isInFlow(fragment.box.style);
    if (fragment.kind !== 'open' && fragment.kind !== 'close') return true;
    return !fragment.sliced || (isLayer(fragment.box) && holdsBoxes());
  });
}

function isLayer({ style }: InlineBox): boolean {
  return style.position === 'relative' || style.opacity < 1 || hasEffect(style);
}

/** Passes the anchor, relative position, opacity and effects of an inline box to a block that splits it. */
function carryOver(block: Box, inline: InlineBox): Box {
  const anchor = inline.semantics?.anchor;
  if (anchor && !block.semantics?.anchor) (block as Draft<Box>).semantics = { ...block.semantics, anchor };
  if (!isLayer(inline)) return block;
  const wrapper = anonymous(inline, 'block');
  const { position, top, right, bottom, left, zIndex, opacity } = inline.style;
  const style = deriveStyle(wrapper.style, {
    position,
    top,
    right,
    bottom,
    left,
    zIndex,
    opacity,
    ...effectsOf(inline.style),
  });
  return blockBox({ ...wrapper, style }, [block]);
}
