// The first steps of text layout: white space, and the positions that characters are given.
// https://www.w3.org/TR/SVG2/text.html#TextLayoutAlgorithm

import { attribute, type Element } from '../../html/element.js';
import { transformText } from '../../text/text-transform.js';
import { Lengths, parseNumbers } from '../attributes.js';
import { type Context, type Styled, spend, styledChild } from '../context.js';

/** A `text` element, or an element inside it. */
export interface TextOwner extends Styled {
  readonly parent: TextOwner | undefined;
  readonly depth: number;
  /** The `textPath` that it is, or is in. */
  readonly textPath: Styled | undefined;
}

/** A stretch of one element's text in which only the first character may have a position of its own. */
export interface TextPiece {
  text: string;
  readonly owner: TextOwner;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  /** In degrees. */
  rotate?: number;
}

const POSITIONS = ['x', 'y', 'dx', 'dy'] as const;
const TEXT_CHILDREN = new Set(['tspan', 'a', 'textPath']);
const MARK = /^\p{M}/u;

export function textPieces(text: Styled, context: Context): TextPiece[] {
  const characters: TextPiece[] = [];
  collectCharacters({ ...text, parent: undefined, depth: 0, textPath: undefined }, characters, context);
  const last = characters.at(-1);
  if (last?.text === ' ' && !preservesSpaces(last.owner)) characters.pop();
  const pieces: TextPiece[] = [];
  for (const character of characters) {
    const previous = pieces.at(-1);
    const standsAlone = character.rotate || previous?.rotate || POSITIONS.some((name) => character[name] !== undefined);
    if (previous?.owner === character.owner && (!standsAlone || MARK.test(character.text))) {
      previous.text += character.text;
    } else pieces.push(character);
  }
  return pieces;
}

function collectCharacters(owner: TextOwner, characters: TextPiece[], context: Context): void {
  const start = characters.length;
  const keepsSpaces = preservesSpaces(owner);
  for (const child of owner.element.children) {
    if (typeof child === 'string') {
      const before = (characters.at(-2)?.text ?? '') + (characters.at(-1)?.text ?? '');
      for (const character of transformText(child.replace(/[\t\n\r]/g, ' '), owner.style, before)) {
        if (character === ' ' && (characters.at(-1)?.text ?? ' ') === ' ' && !keepsSpaces) continue;
        characters.push({ text: character, owner });
      }
    } else if (TEXT_CHILDREN.has(child.tag)) {
      spend(context, 1);
      const span = styledChild(child, owner, context);
      const textPath = child.tag === 'textPath' ? span : owner.textPath;
      const inner = { ...span, parent: owner, depth: owner.depth + 1, textPath };
      if (span.style.display !== 'none') collectCharacters(inner, characters, context);
    }
  }
  if (owner.element.tag === 'text' || owner.element.tag === 'tspan') {
    assignPositions(owner, characters.slice(start), context);
  }
}

/** Inner spans have set their positions already, and those take precedence. */
function assignPositions(owner: Styled, characters: readonly TextPiece[], { viewport }: Context): void {
  const lengths = new Lengths(owner, viewport);
  for (const name of POSITIONS) {
    for (const [index, value] of lengths.list(name).slice(0, characters.length).entries()) {
      characters[index][name] ??= value;
    }
  }
  const angles = parseNumbers(attribute(owner.element, 'rotate'));
  if (angles.length === 0) return;
  for (const [index, character] of characters.entries()) character.rotate ??= angles[index] ?? angles.at(-1);
}

function preservesSpaces({ element, style }: Styled): boolean {
  for (let node: Element | undefined = element; node?.namespace === 'svg'; node = node.parent) {
    const space = attribute(node, 'xml:space') ?? attribute(node, 'space');
    if (space !== undefined) return space === 'preserve';
  }
  return style.whiteSpaceCollapse === 'preserve' || style.whiteSpaceCollapse === 'break-spaces';
}
