// Finds valid CSS that is skipped without a word elsewhere, but would change this page in a browser.
import type { ComputedStyle } from '../computed-style.js';
import type { RuleSet } from '../sheets/rule-set.js';
import { type DeclarationBlock, forEachInOrder, type ParsedDeclaration } from './cascade-order.js';
import { type Problem, placeOf } from './problems.js';

function unsupported(message: string, hint: string, declaration: ParsedDeclaration): Problem {
  return { code: 'unsupported-css', message, hint, place: placeOf(declaration) };
}

/** The strongest of the author's declarations with such a name. */
function winner(blocks: readonly DeclarationBlock[], names: RegExp): ParsedDeclaration | undefined {
  let found: ParsedDeclaration | undefined;
  forEachInOrder(blocks, (declaration, { isUserAgent }) => {
    if (!isUserAgent && names.test(declaration.name)) found = declaration;
  });
  return found;
}

/** Content that an animation brings in stays hidden. */
export function motionProblems(blocks: readonly DeclarationBlock[], style: ComputedStyle): Problem[] {
  const problems: Problem[] = [];
  const fill = style.opacity === 0 && winner(blocks, /^(?:-webkit-)?animation(?:-fill-mode)?$/);
  if (fill && /\b(?:forwards|both)\b/i.test(fill.value)) {
    const message = 'Animations are not supported, so an element that fades in keeps its "opacity: 0".';
    problems.push(unsupported(message, 'Set opacity: 1 in @media print.', fill));
  }
  return problems;
}

/** Frameworks reset the spacing, borders and `display` of every control's parts, which makes no difference to see. */
const LOOKS = /^(?:background(?:-color|-image)?|color|opacity|visibility|font-(?:size|weight|style))$/;
const SPACING = /^(?:padding|margin|border)/;
const NEUTRAL_VALUE = /^(?:inherit|initial|unset|revert|visible|[01]|0px|none)$/i;

/** The warning for rules that would change how a part of a control looks, where we draw it in one way only. */
export function partProblems(name: string, blocks: readonly DeclarationBlock[]): Problem[] {
  const shows = ({ name: property, value }: ParsedDeclaration): boolean => {
    if (property === 'opacity') return value !== '1';
    if (property === 'display') return value === 'none';
    return (
      (LOOKS.test(property) || (name === 'details-content' && SPACING.test(property))) && !NEUTRAL_VALUE.test(value)
    );
  };
  const declaration = blocks.flatMap((block) => (block.isUserAgent ? [] : block.declarations)).find(shows);
  if (!declaration) return [];
  const message = `"${declaration.name}" on ::${name} is not supported, and is ignored.`;
  return [unsupported(message, 'Style an ordinary element in its place.', declaration)];
}

/** A face that is only a fallback gets no warning: tools add such faces to stand in while the real font loads. */
export function fontFaceProblems({ fontFaces }: RuleSet, styles: ReadonlySet<ComputedStyle>): Problem[] {
  const faces = fontFaces.filter(({ face }) => face.skippedDescriptors?.length);
  if (faces.length === 0) return [];
  const families = new Set(Array.from(styles, ({ fontFamily }) => fontFamily[0]));
  return faces
    .filter(({ face }) => families.has(face.family))
    .flatMap(({ face, place }) =>
      (face.skippedDescriptors ?? []).map(({ name, offset }) => ({
        code: 'unsupported-css',
        message: `The descriptor "${name}" of @font-face is not supported, and is ignored.`,
        hint: name.startsWith('font-') ? 'Set it on the elements.' : 'Set font-size and line-height on the elements.',
        place: { ...place, offset },
      })),
    );
}

export function pageAreaProblems({ foreignAreas }: RuleSet): Problem[] {
  return foreignAreas.map(({ name, place }) => ({
    code: 'unsupported-css',
    message: `@${name} is not supported in @page, and its content is left out.`,
    hint: 'Use a standard margin box such as @top-center, or position: fixed.',
    place,
  }));
}
