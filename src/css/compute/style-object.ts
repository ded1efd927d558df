// Makes style objects. Layout reads them constantly, so all must share one fast shape in the JavaScript engine.
import { CURRENT_COLOR } from '../properties/definition.js';
import { NO_FEATURES } from '../properties/longhands/font.js';
import { LONGHANDS, type StyleField } from '../properties/longhands.js';
import type { DerivedFields, StyleRecord } from '../properties/style-record.js';

type Fields = Record<string, unknown>;

const INITIAL_DERIVED: DerivedFields = {
  wasInline: false,
  isListItem: false,
  containment: 0,
  fontSize: 16,
  fontFeatures: NO_FEATURES,
  textDecorations: [],
  transforms: [],
  effectsContainFixed: 'none',
  variables: undefined,
  isLegacyBox: false,
  beforeClearing: undefined,
  effectiveZoom: 1,
  unzoomed: undefined,
};

const ALL_LONGHANDS = [...LONGHANDS.values()];
const INHERITED: readonly string[] = [
  ...ALL_LONGHANDS.filter(({ inherits }) => inherits).map(({ field }) => field),
  'fontSize',
  'fontFeatures',
  'effectiveZoom',
];
const CURRENT_COLOR_FIELDS: readonly StyleField[] = ALL_LONGHANDS.filter(
  ({ initial }) => initial === CURRENT_COLOR,
).map(({ field }) => field);

/**
 * V8 turns an object into a hash table when it gets this many fields from a literal or by assignment, but not from
 * `defineProperty`. Each starts as null, so that a fraction stored in it later does not change the shape.
 */
function createTemplate(): Fields {
  const template: Fields = {};
  const values = [
    ...ALL_LONGHANDS.map(({ field, initial }) => [field, initial] as const),
    ...Object.entries(INITIAL_DERIVED),
  ];
  for (const [field] of values)
    Object.defineProperty(template, field, { value: null, writable: true, enumerable: true, configurable: true });
  for (const [field, value] of values) template[field] = value;
  return template;
}

const TEMPLATE = createTemplate();
const FIELDS = Object.keys(TEMPLATE);

/**
 * Every style is created by this one spread of one template, because V8 gives each spread and source a shape of its
 * own.
 */
function spread(template: Fields | undefined): Fields | undefined {
  return template && { ...template };
}

// A spread is slow, and gives another shape, until its function has run a few times. Runs that copy nothing count.
for (let run = 0; run < 64; run++) spread(undefined);

export function initialStyle(): StyleRecord {
  return spread(TEMPLATE) as StyleRecord;
}

function copyFields(from: StyleRecord, fields: readonly string[]): StyleRecord {
  const style = initialStyle();
  for (const field of fields) (style as Fields)[field] = (from as Fields)[field];
  return style;
}

/** Returns a style with the parent's inherited values, and initial values for the rest. */
export function inheritFrom(parent: StyleRecord): StyleRecord {
  return copyFields(parent, INHERITED);
}

export function copyStyle(style: StyleRecord): StyleRecord {
  return copyFields(style, FIELDS);
}

export function setField(style: StyleRecord, field: StyleField, value: unknown): void {
  (style as Fields)[field] = value;
}

/** Gives the style's `color` to the longhands whose initial value is `currentColor`. */
export function fillInCurrentColor(style: StyleRecord): void {
  for (const field of CURRENT_COLOR_FIELDS) setField(style, field, style.color);
}
