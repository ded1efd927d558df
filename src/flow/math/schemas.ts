// Fractions, scripts, limits and roots. The distances are near TeX's, since the default fonts have no MATH table.
// https://w3c.github.io/mathml-core/#layout-constants-mathconstants
import type { FlexBox } from '../../boxes/box.js';
import { anonymous, replacedBox } from '../../boxes/content.js';
import { drawnPicture } from '../../boxes/embedded/shapes.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Path } from '../../graphics/canvas.js';
import { childItem, makeFrame } from '../frames/frame.js';
import { AXIS, inRow, joined, type PlacedTerm, stacked, type Term } from './term.js';

/** The distance between a bar and what stands at it, in ems. */
const GAP = 0.1;

function ruleThickness(em: number): number {
  return Math.max(1, Math.round(em / 20));
}

export function fraction(above: Term, below: Term, { fontSize: em, color }: ComputedStyle, hasBar: boolean): Term {
  const thickness = ruleThickness(em);
  const y = -AXIS * em - thickness / 2;
  const whole = stacked([above, y - GAP * em - above.descent], [below, y + thickness + GAP * em + below.ascent]);
  if (!hasBar) return whole;
  const bar = {
    kind: 'rule',
    axis: 'horizontal',
    x: 0,
    y,
    width: whole.width,
    height: thickness,
    lineStyle: 'solid',
    color,
  } as const;
  return { ...whole, items: [...whole.items, bar] };
}

export function scripts(base: Term, below: Term | undefined, above: Term | undefined, em: number): Term {
  const rise = Math.max(0.38 * em, base.ascent - 0.5 * em, (above?.descent ?? 0) + 0.2 * em);
  const lowest = below && above ? below.ascent + above.descent - rise : 0;
  const drop = Math.max(0.2 * em, base.descent - 0.05 * em, (below?.ascent ?? 0) - 0.45 * em, lowest);
  const placed: PlacedTerm[] = [[base, 0, 0]];
  if (below) placed.push([below, base.width, drop]);
  if (above) placed.push([above, base.width + 0.04 * em, -rise]);
  return joined(placed, base.width + Math.max(below?.width ?? 0, above?.width ?? 0) + 0.06 * em);
}

export function limits(
  base: Term,
  below: Term | undefined,
  above: Term | undefined,
  hasAccent: boolean,
  em: number,
): Term {
  const rows: [Term, number][] = [[base, 0]];
  if (below) rows.push([below, base.descent + GAP * em + below.ascent]);
  // An accent's ink is at the top of its em already, so it moves up only by what the base has beyond a small letter.
  if (above) rows.push([above, hasAccent ? 0.65 * em - base.ascent : -base.ascent - GAP * em - above.descent]);
  return stacked(...rows);
}

export function radical(base: Term, index: Term | undefined, box: FlexBox): Term {
  const { fontSize: em, color } = box.style;
  const thickness = ruleThickness(em);
  const ascent = base.ascent + GAP * em + thickness;
  const [sign, height] = [0.65 * em, ascent + base.descent];
  const width = sign + base.width + GAP * em;
  const hook = height - Math.min(0.45 * height, 0.7 * em);
  const path: Path = [
    ['M', 0.05 * em, hook + 0.08 * em],
    ['L', 0.17 * em, hook],
    ['L', 0.35 * em, height],
    ['L', sign - 0.05 * em, thickness / 2],
    ['L', width, thickness / 2],
  ];
  const picture = drawnPicture(width, height, (canvas) =>
    canvas.stroke(path, { paint: color, width: thickness, join: 'round' }),
  );
  const frame = makeFrame({ box: replacedBox(anonymous(box, 'block'), picture), width, height, items: [] });
  const drawn = { width, ascent, descent: base.descent, items: [childItem(frame, 0, -ascent, 'atomic')] };
  const root = joined(
    [
      [drawn, 0, 0],
      [base, sign, 0],
    ],
    width,
  );
  if (!index) return root;
  const raised = joined([[index, 0, hook - ascent - index.descent - GAP * em]], Math.max(0, index.width - 0.35 * em));
  return inRow([raised, root]);
}
