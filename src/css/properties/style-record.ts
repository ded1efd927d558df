import type { ComputedStyle } from '../computed-style.js';
import type { Alignment, Display, TextDecoration, TransformFunction } from '../values/types.js';
import type { VariableScope } from './variables.js';

export type FontFeatures = ComputedStyle['fontFeatures'];

/** How a font size came about, which decides what it becomes when the family changes to or from a bare `monospace`. */
export interface SpecifiedFontSize {
  readonly pixels: number;
  /** The index of a size keyword; or whether the size descends from one through relative sizes. */
  readonly basis: number | 'relative' | 'absolute';
}

/** Longhands that reach layout only as part of another field, or with fewer values than they take. */
interface InnerLonghands {
  display: Display | '-webkit-box' | '-webkit-inline-box' | `${'inline' | 'inline-block' | 'flow-root'} list-item`;
  position: ComputedStyle['position'] | 'sticky';
  specifiedFontSize: SpecifiedFontSize;
  fontKerning: FontFeatures;
  fontVariantLigatures: FontFeatures;
  fontVariantCaps: FontFeatures;
  fontVariantNumeric: FontFeatures;
  fontVariantEastAsian: FontFeatures;
  fontVariantPosition: FontFeatures;
  fontFeatureSettings: FontFeatures;
  textDecorationLine: readonly TextDecoration['line'][];
  textDecorationStyle: TextDecoration['style'];
  textDecorationColor: TextDecoration['color'];
  textDecorationThickness: TextDecoration['thickness'];
  textUnderlineOffset: TextDecoration['underlineOffset'];
  translate: readonly TransformFunction[];
  rotate: readonly TransformFunction[];
  scale: readonly TransformFunction[];
  transform: readonly TransformFunction[];
  boxOrient: 'row' | 'column';
  boxPack: Alignment;
  boxAlign: Alignment;
  boxFlex: number;
  contain: number;
  zoom: number | 'reset';
}

/** Fields that no one property sets. */
export interface DerivedFields
  extends Pick<
    ComputedStyle,
    | 'wasInline'
    | 'isListItem'
    | 'containment'
    | 'effectsContainFixed'
    | 'effectiveZoom'
    | 'fontSize'
    | 'fontFeatures'
    | 'textDecorations'
    | 'transforms'
  > {
  readonly variables: VariableScope | undefined;
  /** It was declared as a `-webkit-box`, whose items flex by `-webkit-box-flex`. */
  readonly isLegacyBox: boolean;
  /** The style as it was before values that do not apply to its box were cleared, for `inherit` to read. */
  readonly beforeClearing: StyleRecord | undefined;
  /** The style as it was before `zoom`, which is what children inherit. */
  readonly unzoomed: StyleRecord | undefined;
}

export type LonghandValues = Omit<ComputedStyle, keyof InnerLonghands | keyof DerivedFields> & InnerLonghands;

/** All that a style object holds. Once it is finished, it is a `ComputedStyle`. */
export type StyleRecord = {
  -readonly [Field in keyof (LonghandValues & DerivedFields)]: (LonghandValues & DerivedFields)[Field];
};
