import { largestOf, sumOf } from '../../../core/numbers.js';
import type { ComputedStyle } from '../../../css/computed-style.js';
import { contentOf, type Element } from '../../../html/element.js';
import type { Styling } from '../styling.js';

/** Whether it is worth counting pages before layout: it is not if a line for each character would stay within the limit. */
export function mayBeTooLong({ styled, viewport }: Styling, mostPages: number): boolean {
  const { document, styles } = styled;
  if (document.elements.length > mostPages) return true;
  const length = sumOf(document.elements, ownTextLength);
  return length > mostPages && (length * largestOf([...styles], roughLineHeight)) / viewport.height > mostPages;
}

function ownTextLength(element: Element): number {
  const content = contentOf(element);
  if (typeof content === 'string') return content.length;
  let length = 0;
  for (const child of content) if (typeof child === 'string') length += child.length;
  return length;
}

function roughLineHeight({ lineHeight, fontSize }: ComputedStyle): number {
  if (typeof lineHeight === 'number') return lineHeight;
  return fontSize * (lineHeight === 'normal' ? 1.5 : lineHeight.factor);
}
