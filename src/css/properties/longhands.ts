// The table of longhands, put together from its topics.

import type { Parser } from '../values/reader.js';
import type { Definitions } from './definition.js';
import { BORDER } from './longhands/border.js';
import { BOX } from './longhands/box.js';
import { CONTAINER } from './longhands/container.js';
import { CONTAINMENT } from './longhands/containment.js';
import { EFFECTS } from './longhands/effects.js';
import { FONT } from './longhands/font.js';
import { GENERATED } from './longhands/generated.js';
import { LINES } from './longhands/lines.js';
import { PAGING } from './longhands/paging.js';
import { PAINT } from './longhands/paint.js';
import { SVG } from './longhands/svg.js';
import { TEXT } from './longhands/text.js';
import type { LonghandValues } from './style-record.js';

export type StyleField = keyof LonghandValues;

/** The order of computing: `em` needs the font, `lh` the line height, and logical properties the direction. */
export const Phase = { font: 0, lineHeight: 1, rest: 2 } as const;

export interface Longhand {
  readonly name: string;
  readonly field: StyleField;
  readonly parse: Parser<unknown>;
  readonly initial: unknown;
  readonly inherits: boolean;
  readonly phase: number;
}

/** The type makes the compiler check that every field has a row. */
const DEFINITIONS: Required<Definitions> = {
  ...BOX,
  ...BORDER,
  ...PAINT,
  ...EFFECTS,
  ...FONT,
  ...TEXT,
  ...LINES,
  ...CONTAINER,
  ...CONTAINMENT,
  ...GENERATED,
  ...PAGING,
  ...SVG,
};

const EARLY: Partial<Record<StyleField, number>> = {
  direction: Phase.font,
  color: Phase.font,
  lang: Phase.font,
  fontFamily: Phase.font,
  specifiedFontSize: Phase.font,
  fontWeight: Phase.font,
  fontStyle: Phase.font,
  fontStretch: Phase.font,
  lineHeight: Phase.lineHeight,
};

function toLonghand(field: StyleField): [string, Longhand] {
  const { parse, initial, inherits, name = field.replace(/[A-Z]/g, '-$&').toLowerCase() } = DEFINITIONS[field];
  return [name, { name, field, parse, initial, inherits, phase: EARLY[field] ?? Phase.rest }];
}

export const LONGHANDS: ReadonlyMap<string, Longhand> = new Map(
  (Object.keys(DEFINITIONS) as StyleField[]).map(toLonghand),
);
