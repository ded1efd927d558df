// The first steps of text layout: white space, and the positions that characters are given.
// https://www.w3.org/TR/SVG2/text.html#TextLayoutAlgorithm
import { attribute, type Element } from '../html/element.js';
import { Lengths } from './attributes.js';
import { type Context, type Styled, styledChild, warnUnsupported } from './context.js';

/** A stretch of one element's text in which only the first character may have a position of its own. */
export interface TextPiece {
  text: string;
  readonly owner: Styled;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
}

const POSITIONS = ['x', 'y', 'dx', 'dy'] as const;
const TEXT_CHILDREN = new Set(['tspan', 'a', 'textPath']);

export function textPieces(text: Styled, context: Context): TextPiece[] {
  const characters: TextPiece[] = [];
  collectCharacters(text, characters, context);
  const last = characters.at(-1);
  if (last?.text === ' ' && !preservesSpaces(last.owner)) characters.pop();
  const pieces: TextPiece[] = [];
  for (const character of characters) {
    const previous = pieces.at(-1);
    const isMoved = POSITIONS.some((name) => character[name] !== undefined);
    if (previous?.owner === character.owner && !isMoved) previous.text += character.text;
    else pieces.push(character);
  }
  return pieces;
}

function collectCharacters(owner: Styled, characters: TextPiece[], context: Context): void {
  const { element } = owner;
  const start = characters.length;
  const keepsSpaces = preservesSpaces(owner);
  if (element.tag === 'textPath') warnUnsupported('The curve of a <textPath>', element, context);
  for (const child of element.children) {
    if (typeof child === 'string') {
      for (const text of child.replace(/[\t\n\r]/g, ' ')) {
        if (keepsSpaces || text !== ' ' || (characters.at(-1)?.text ?? ' ') !== ' ') characters.push({ text, owner });
      }
    } else if (TEXT_CHILDREN.has(child.tag)) {
      const span = styledChild(child, owner, context);
      if (span.style.display !== 'none') collectCharacters(span, characters, context);
    }
  }
  // Inner spans have set their positions already, and those take precedence.
  const lengths = new Lengths(owner, context.viewport);
  for (const name of POSITIONS) {
    const values = lengths.list(name).slice(0, characters.length - start);
    for (const [index, value] of values.entries()) characters[start + index][name] ??= value;
  }
}

function preservesSpaces({ element, style }: Styled): boolean {
  for (let node: Element | undefined = element; node?.namespace === 'svg'; node = node.parent) {
    const space = attribute(node, 'xml:space') ?? attribute(node, 'space');
    if (space !== undefined) return space === 'preserve';
  }
  return style.whiteSpaceCollapse === 'preserve' || style.whiteSpaceCollapse === 'break-spaces';
}
