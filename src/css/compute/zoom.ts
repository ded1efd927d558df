// CSS Viewport §4. A style is computed and inherited at its natural size; layout gets a copy with its lengths zoomed.
// https://drafts.csswg.org/css-viewport/#zoom-property
import { LONGHANDS, type StyleField } from '../properties/longhands.js';
import type { StyleRecord } from '../properties/style-record.js';
import type { Percentage } from '../values/length.js';
import { copyStyle, setField } from './style-object.js';

const LENGTH_PROPERTY =
  /^(?:margin|padding|(?:background|mask)-(?:image|position|size)|grid-(?:template|auto)-(?:rows|columns))|(?:^|-)(?:top|right|bottom|left|width|height|radius|spacing|gap|shadow|basis|indent|offset)$|^(?:clip|clip-path|overflow-clip-margin|filter|perspective(?:-origin)?|vertical-align|tab-size|object-position|transform-origin)$/;

const LENGTH_FIELDS = [
  ...[...LONGHANDS.values()]
    .filter(({ name }) => LENGTH_PROPERTY.test(name) && !/^(?:border-image|mask-border)/.test(name))
    .map(({ field }) => field),
  'fontSize',
  'transforms',
  'textDecorations',
] as readonly StyleField[];

const LINE_WIDTH_FIELD = /^(?:border(?:Top|Right|Bottom|Left)|outline|columnRule)Width$/;

/** The parts of compound values that hold lengths. */
const LENGTH_PARTS = new Set(
  `x y top right bottom left blur spread position size stops points radius insets min max fitContent tracks autoRepeat
  thickness underlineOffset deviation commands z`.split(/\s+/),
);

/** A matrix's translation is a length, and its perspective the inverse of one. */
function powerOfLength(at: number, size: number): number {
  return size === 6 ? Number(at >= 4) : Number(at >= 12) - Number(at % 4 === 3);
}

function zoomed(value: unknown, zoom: number): unknown {
  if (typeof value === 'number') return value * zoom;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => zoomed(item, zoom));
  if ('matrix' in value) {
    const matrix = value.matrix as readonly number[];
    return { ...value, matrix: matrix.map((entry, at) => entry * zoom ** powerOfLength(at, matrix.length)) };
  }
  if ('percent' in value) {
    const { percent, px, evaluate } = value as Percentage;
    return { percent, px: px * zoom, evaluate: evaluate && ((basis: number) => evaluate(basis / zoom) * zoom) };
  }
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, LENGTH_PARTS.has(key) ? zoomed(part, zoom) : part]),
  );
}

export function applyZoom(natural: StyleRecord): StyleRecord {
  const { effectiveZoom } = natural;
  if (effectiveZoom === 1) return natural;
  const style = copyStyle(natural);
  style.unzoomed = natural;
  for (const field of LENGTH_FIELDS) {
    const value = zoomed(natural[field], effectiveZoom);
    setField(style, field, value && LINE_WIDTH_FIELD.test(field) ? Math.max(1, Math.floor(value as number)) : value);
  }
  return style;
}
