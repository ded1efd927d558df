// Stacks each ruby annotation on the text before it, in an inline box that stands on that text's baseline.
// https://drafts.csswg.org/css-ruby-1/#ruby-layout
import { deriveStyle } from '../css/compute-style.js';
import { isInFlow } from '../css/predicates.js';
import type { Element } from '../html/element.js';
import type { Box } from './box.js';
import { containerBox } from './containers.js';
import { anonymous, isBlank, isBox, type RawItem, type Source } from './content.js';

/** The default sheet makes an `<rt>` a block. An author who gives it another `display` lays it out by hand. */
function isAnnotation(item: RawItem): item is Box {
  if (!isBox(item) || item.style.display !== 'block' || !isInFlow(item.style)) return false;
  return (item.origin as Element | undefined)?.tag === 'rt';
}

export function withAnnotationsStacked(ruby: Source, content: readonly RawItem[]): RawItem[] {
  const stacked: RawItem[] = [];
  let base: RawItem[] = [];
  for (const item of content) {
    if (!isAnnotation(item)) base.push(item);
    else {
      // White space between two pairs stays between them.
      if (base[0]?.kind === 'text' && isBlank(base[0].text)) stacked.push(...base.splice(0, 1));
      stacked.push(pair(ruby, base, item));
      base = [];
    }
  }
  return stacked.concat(base);
}

/** An inline block stands on its last line, and an inline flex box on its first. */
function pair(ruby: Source, base: readonly RawItem[], annotation: Box): RawItem {
  const isOver = ruby.style.rubyPosition === 'over';
  const outer = anonymous(ruby, isOver ? 'inline-block' : 'inline-flex');
  const style = deriveStyle(outer.style, { flexDirection: 'column', textAlign: 'center', textIndent: 0 });
  const text = containerBox(anonymous({ ...outer, style }, 'block'), base);
  return containerBox({ ...outer, style }, isOver ? [annotation, text] : [text, annotation]);
}
