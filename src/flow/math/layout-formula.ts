// Lays out a MathML element. A formula is never broken, across lines or pages.
// https://w3c.github.io/mathml-core/#layout-algorithms
import type { Box, FlexBox, Formula } from '../../boxes/box.js';
import { largestOf } from '../../core/numbers.js';
import { isLifted } from '../../css/predicates.js';
import { itemsOf } from '../arrangement/items.js';
import { placeholderAt } from '../frames/placeholders.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import { type Area, type Content, fits, type IntrinsicWidths } from '../model/space.js';
import { fraction, limits, radical, scripts } from './schemas.js';
import { AXIS, frameOf, inRow, type Term, termOf, transformed } from './term.js';

/** An element is asked for its width and then laid out, so without this the work would double at each level. */
const TERMS = new MemoSlot<FlexBox, Term>('page');
/** The height of a bracket's ink, and the most that it spans without growing, in ems. */
const [BRACKET, BRACKET_SPAN] = [0.9, 1.3];

export function formulaWidths(box: FlexBox, context: FlowContext): IntrinsicWidths {
  const width = Math.max(0, formulaTerm(box, context).width);
  return { min: width, max: width };
}

export function layoutFormulaContent(box: FlexBox, area: Area): Content | undefined {
  const { width, ascent, descent, items } = formulaTerm(box, area.context);
  const height = ascent + descent;
  if (!fits(height, area.room) && !area.room?.atTop) return undefined;
  const x = Math.max(0, area.width - width) / 2;
  const corner = { x: 0, y: 0, width: area.width, height };
  const lifted = box.children.filter(({ style }) => isLifted(style)).map((child) => placeholderAt(child, corner, 0));
  const placed = items.map((item) => ({ ...item, x: item.x + x, y: item.y + ascent }));
  return { items: [...placed, ...lifted], height, firstBaseline: ascent, lastBaseline: ascent };
}

function formulaTerm(box: FlexBox, context: FlowContext): Term {
  const memo = context.memo(TERMS);
  const term = memo.get(box) ?? arrange(box, box.formula as Formula, context);
  memo.set(box, term);
  return term;
}

function arrange(box: FlexBox, formula: Formula, context: FlowContext): Term {
  const { schema, hasBelow, hasAccent, stretchy } = formula;
  const em = box.style.fontSize;
  const children = itemsOf(box);
  const terms = children.map((child) => termOf(child, frameOf(child, context)));
  const rigid = terms.filter((_, index) => !stretchy.has(children[index]));
  const stretched = (stretch: typeof stretchDown): Term[] =>
    terms.map((term, index) => (stretchy.has(children[index]) ? stretch(children[index], term, rigid, context) : term));
  const [base, second, third] = schema === 'limits' ? stretched(stretchAcross) : terms;
  const [below, above] = hasBelow ? [second, third] : [undefined, second];
  switch (schema) {
    case 'row':
      return inRow(stretched(stretchDown));
    case 'fraction':
    case 'stack':
      return fraction(base, second, box.style, schema === 'fraction');
    case 'square-root':
      return radical(inRow(stretched(stretchDown)), undefined, box);
    case 'root':
      return radical(base, second, box);
    case 'scripts':
      return scripts(base, below, above, em);
    case 'limits':
      return limits(base, below, above, hasAccent, em);
  }
}

/** A bracket is scaled to reach as far above and below the axis as its neighbours do. */
function stretchDown(box: Box, term: Term, neighbours: readonly Term[], context: FlowContext): Term {
  const em = box.style.fontSize;
  const axis = AXIS * em;
  const half = largestOf(neighbours, ({ ascent, descent }) => Math.max(ascent - axis, descent + axis));
  if (2 * half <= BRACKET_SPAN * em) return term;
  const frame = frameOf(box, context);
  const scale = (2 * half) / (BRACKET * em);
  const centre = (frame.firstBaseline ?? 0) - axis;
  const tall = termOf(box, transformed(box, frame, [1, 0, 0, scale, 0, centre * (1 - scale)]));
  return { ...tall, ascent: half + axis, descent: half - axis };
}

/** A bar or an arrow is scaled to the width of what it stands on. */
function stretchAcross(box: Box, term: Term, neighbours: readonly Term[], context: FlowContext): Term {
  const width = largestOf(neighbours, (each) => each.width);
  if (width <= term.width || term.width <= 0) return term;
  const frame = transformed(box, frameOf(box, context), [width / term.width, 0, 0, 1, 0, 0]);
  return { ...termOf(box, frame), width };
}
