import type { BlendMode } from '../graphics/canvas.js';
import type { Color } from '../graphics/color.js';
import type { FilterFunction } from '../graphics/effects/filter-function.js';
import type { MaskOperator } from '../graphics/effects/masks.js';
import type { LengthPercentage } from './values/length.js';
import type * as Value from './values/types.js';

/**
 * The computed value of each longhand, under its name in camel case. Logical properties are mapped to physical ones.
 * One style serves all elements that match the same rules under the same parent style, so it is a good cache key.
 */
export interface ComputedStyle
  extends BoxStyle,
    BorderStyle,
    PaintStyle,
    EffectStyle,
    FontStyle,
    TextStyle,
    ContainerStyle,
    ContainmentStyle,
    GeneratedStyle,
    PagingStyle,
    SvgStyle {}

interface BoxStyle {
  /** Blockified where CSS Display §2.7 says so. */
  readonly display: Value.Display;
  /** It was inline-level before it was blockified, which decides its static position. */
  readonly wasInline: boolean;
  /** It has a marker, whatever its `display` came to. */
  readonly isListItem: boolean;
  /** `sticky` computes to `relative` with no offsets. */
  readonly position: 'static' | 'relative' | 'absolute' | 'fixed' | { readonly running: string };
  readonly float: 'none' | 'left' | 'right' | 'top' | 'bottom' | 'footnote';
  readonly clear: 'none' | 'left' | 'right' | 'both';
  readonly top: Value.LengthOrAuto;
  readonly right: Value.LengthOrAuto;
  readonly bottom: Value.LengthOrAuto;
  readonly left: Value.LengthOrAuto;
  readonly boxSizing: 'content-box' | 'border-box';
  readonly width: Value.BoxSize;
  readonly height: Value.BoxSize;
  readonly minWidth: Value.BoxSize;
  readonly minHeight: Value.BoxSize;
  readonly maxWidth: Value.MaxBoxSize;
  readonly maxHeight: Value.MaxBoxSize;
  /** With `auto`, a natural ratio wins over `ratio`. */
  readonly aspectRatio: { readonly auto: boolean; readonly ratio: number | undefined };
  readonly marginTop: Value.LengthOrAuto;
  readonly marginRight: Value.LengthOrAuto;
  readonly marginBottom: Value.LengthOrAuto;
  readonly marginLeft: Value.LengthOrAuto;
  readonly paddingTop: LengthPercentage;
  readonly paddingRight: LengthPercentage;
  readonly paddingBottom: LengthPercentage;
  readonly paddingLeft: LengthPercentage;
  readonly overflowX: Value.Overflow;
  readonly overflowY: Value.Overflow;
  readonly overflowClipMargin: { readonly box: Value.VisualBox; readonly size: number };
  /** Its `zoom` times its ancestors'. The style's own lengths are multiplied by it already. */
  readonly effectiveZoom: number;
}

/** A width is whole pixels, and 0 where the style is `none` or `hidden`. */
interface BorderStyle {
  readonly borderTopWidth: number;
  readonly borderRightWidth: number;
  readonly borderBottomWidth: number;
  readonly borderLeftWidth: number;
  readonly borderTopStyle: Value.LineStyle;
  readonly borderRightStyle: Value.LineStyle;
  readonly borderBottomStyle: Value.LineStyle;
  readonly borderLeftStyle: Value.LineStyle;
  readonly borderTopColor: Color;
  readonly borderRightColor: Color;
  readonly borderBottomColor: Color;
  readonly borderLeftColor: Color;
  readonly borderTopLeftRadius: Value.Pair;
  readonly borderTopRightRadius: Value.Pair;
  readonly borderBottomRightRadius: Value.Pair;
  readonly borderBottomLeftRadius: Value.Pair;
  readonly borderImageSource: Value.Image | 'none';
  /** These lists run clockwise from the top. */
  readonly borderImageSlice: { readonly offsets: readonly LengthPercentage[]; readonly fill: boolean };
  readonly borderImageWidth: readonly (Value.BorderMultiple | 'auto')[];
  readonly borderImageOutset: readonly Value.BorderMultiple[];
  readonly borderImageRepeat: Readonly<Record<'x' | 'y', 'stretch' | 'repeat' | 'round' | 'space'>>;
  readonly outlineWidth: number;
  readonly outlineStyle: Value.LineStyle;
  readonly outlineColor: Color;
  readonly outlineOffset: number;
}

interface PaintStyle {
  readonly color: Color;
  readonly textFillColor: Color | 'currentcolor';
  readonly visibility: 'visible' | 'hidden' | 'collapse';
  readonly opacity: number;
  readonly zIndex: number | 'auto';
  readonly printColorAdjust: 'economy' | 'exact';
  readonly backgroundColor: Color;
  /** The top layer comes first. The other lists repeat to this one's length. */
  readonly backgroundImage: readonly (Value.Image | 'none')[];
  readonly backgroundPositionX: readonly LengthPercentage[];
  readonly backgroundPositionY: readonly LengthPercentage[];
  readonly backgroundSize: readonly Value.BackgroundSize[];
  readonly backgroundRepeat: readonly { readonly x: Value.Repeat; readonly y: Value.Repeat }[];
  readonly backgroundOrigin: readonly Value.VisualBox[];
  readonly backgroundClip: readonly (Value.VisualBox | 'text' | 'border-area')[];
  readonly backgroundAttachment: readonly ('scroll' | 'fixed' | 'local')[];
  readonly boxShadow: readonly Value.Shadow[];
  readonly textShadow: readonly Value.Shadow[];
  /** The `transform` property alone, which takes the place of SVG's attribute. */
  readonly transform: ComputedStyle['transforms'];
  /** `translate`, `rotate`, `scale` and `transform` together, in that order. */
  readonly transforms: readonly Value.TransformFunction[];
  readonly transformOrigin: Value.Pair & { readonly z?: number };
  readonly transformBox: Exclude<Value.GeometryBox, 'padding-box'>;
  readonly transformStyle: 'flat' | 'preserve-3d';
  readonly perspective: number | 'none';
  readonly perspectiveOrigin: Value.Pair;
  readonly backfaceVisibility: 'visible' | 'hidden';
  readonly clip: 'auto' | Readonly<Record<'top' | 'right' | 'bottom' | 'left', number | 'auto'>>;
  readonly objectFit: 'fill' | 'contain' | 'cover' | 'none' | 'scale-down';
  readonly objectPosition: Value.Pair;
}

interface EffectStyle {
  readonly isolation: 'auto' | 'isolate';
  readonly mixBlendMode: BlendMode;
  readonly backgroundBlendMode: readonly BlendMode[];
  readonly filter: readonly FilterFunction[];
  /** It makes a layer, but browsers do not print the filter. */
  readonly backdropFilter: readonly FilterFunction[];
  readonly clipPath: Value.ClipPath;
  /** The top layer comes first. The other lists repeat to this one's length. */
  readonly maskImage: readonly Value.MaskImage[];
  readonly maskMode: readonly ('alpha' | 'luminance' | 'match-source')[];
  readonly maskPositionX: readonly LengthPercentage[];
  readonly maskPositionY: readonly LengthPercentage[];
  readonly maskSize: readonly Value.BackgroundSize[];
  readonly maskRepeat: PaintStyle['backgroundRepeat'];
  readonly maskOrigin: readonly Value.GeometryBox[];
  readonly maskClip: readonly (Value.GeometryBox | 'no-clip')[];
  /** `destination-out` takes a layer away from those below it. */
  readonly maskComposite: readonly (MaskOperator | 'destination-out')[];
  readonly maskType: 'luminance' | 'alpha';
  readonly maskBorderSource: BorderStyle['borderImageSource'];
  readonly maskBorderSlice: BorderStyle['borderImageSlice'];
  readonly maskBorderWidth: BorderStyle['borderImageWidth'];
  readonly maskBorderOutset: BorderStyle['borderImageOutset'];
  readonly maskBorderRepeat: BorderStyle['borderImageRepeat'];
  readonly maskBorderMode: 'luminance' | 'alpha';
  readonly textStrokeWidth: number;
  readonly textStrokeColor: Color | 'currentcolor';
  /** It has all three, from the bottom to the top. */
  readonly paintOrder: readonly ('fill' | 'stroke' | 'markers')[];
  /** Names of properties. They make the layer and the containing block that the properties themselves would. */
  readonly willChange: readonly string[];
  /** Which boxes its filters, `will-change` or 3D properties make the containing block of fixed ones. */
  readonly effectsContainFixed: 'none' | 'unless-inline' | 'all';
}

/** All that decides which glyphs a word gets, and how wide they are. */
export interface FontStyle {
  /** In lower case. */
  readonly fontFamily: readonly string[];
  readonly fontSize: number;
  readonly fontWeight: number;
  readonly fontStyle: 'normal' | 'italic' | 'oblique';
  /** A percentage of the normal width. */
  readonly fontStretch: number;
  /** OpenType tags, from `font-kerning`, `font-variant-*` and `font-feature-settings` together. */
  readonly fontFeatures: Readonly<Record<string, number>>;
  readonly fontVariationSettings: Readonly<Record<string, number>>;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  /** From the nearest `lang` attribute, through the property `-scampi-lang`; empty if there is none. */
  readonly lang: string;
}

interface TextStyle {
  readonly lineHeight: 'normal' | number | { readonly factor: number };
  readonly verticalAlign: Value.VerticalAlign;
  readonly direction: 'ltr' | 'rtl';
  /** It does not inherit: a block's text is turned as a whole. */
  readonly writingMode: 'horizontal-tb' | 'vertical-rl' | 'vertical-lr' | 'sideways-lr';
  readonly unicodeBidi: 'normal' | 'embed' | 'isolate' | 'bidi-override' | 'isolate-override' | 'plaintext';
  readonly textAlign: Value.TextAlign;
  readonly textAlignLast: Value.TextAlign | 'auto';
  readonly textIndent: LengthPercentage;
  readonly textTransform: 'none' | 'uppercase' | 'lowercase' | 'capitalize';
  readonly textOverflow: 'clip' | 'ellipsis';
  /** Its own lines and those that its ancestors propagate to it. */
  readonly textDecorations: readonly Value.TextDecoration[];
  readonly textDecorationSkipInk: 'auto' | 'none' | 'all';
  readonly whiteSpaceCollapse: 'collapse' | 'preserve' | 'preserve-breaks' | 'break-spaces';
  readonly textWrapMode: 'wrap' | 'nowrap';
  readonly textWrapStyle: 'auto' | 'balance';
  /** How many lines it shows, with those of the blocks in it. From `line-clamp` or `-webkit-line-clamp`. */
  readonly maxLines: number | 'none';
  /** The `maxLines` that its lines count towards: its own, or an ancestor's. */
  readonly lineClamp: number | 'none';
  /** How many lines tall the letter is, and on which line it stands. */
  readonly initialLetter: 'normal' | { readonly size: number; readonly sink: number };
  readonly textBoxTrim: 'none' | 'trim-start' | 'trim-end' | 'trim-both';
  readonly textBoxEdge: { readonly over: 'text' | 'cap' | 'ex'; readonly under: 'text' | 'alphabetic' };
  readonly overflowWrap: 'normal' | 'break-word' | 'anywhere';
  readonly lineBreak: 'auto' | 'loose' | 'normal' | 'strict' | 'anywhere';
  readonly rubyPosition: 'over' | 'under';
  readonly textEmphasisStyle: Value.EmphasisMark | 'none';
  readonly textEmphasisColor: Color | 'currentcolor';
  readonly textEmphasisPosition: 'over' | 'under';
  readonly wordBreak: 'normal' | 'break-all' | 'keep-all' | 'break-word';
  readonly hyphens: 'none' | 'manual' | 'auto';
  readonly tabSize: number | { readonly spaces: number };
}

interface ContainerStyle {
  readonly tableLayout: 'auto' | 'fixed';
  readonly borderCollapse: 'separate' | 'collapse';
  readonly borderSpacing: { readonly x: number; readonly y: number };
  readonly captionSide: 'top' | 'bottom';
  readonly emptyCells: 'show' | 'hide';
  readonly flexDirection: 'row' | 'row-reverse' | 'column' | 'column-reverse';
  readonly flexWrap: 'nowrap' | 'wrap' | 'wrap-reverse';
  readonly flexGrow: number;
  readonly flexShrink: number;
  readonly flexBasis: Value.BoxSize | 'content';
  readonly order: number;
  readonly alignContent: Value.Alignment;
  readonly alignItems: Value.Alignment;
  readonly alignSelf: Value.Alignment;
  readonly justifyContent: Value.Alignment;
  readonly justifyItems: Value.Alignment;
  readonly justifySelf: Value.Alignment;
  readonly rowGap: LengthPercentage | 'normal';
  readonly columnGap: LengthPercentage | 'normal';
  readonly gridTemplateRows: Value.TrackList;
  readonly gridTemplateColumns: Value.TrackList;
  /** Rows of names, with `.` for a cell that has none. */
  readonly gridTemplateAreas: readonly (readonly string[])[];
  readonly gridAutoRows: readonly Value.TrackSize[];
  readonly gridAutoColumns: readonly Value.TrackSize[];
  readonly gridAutoFlow: { readonly axis: 'row' | 'column'; readonly dense: boolean };
  readonly gridRowStart: Value.GridLine;
  readonly gridRowEnd: Value.GridLine;
  readonly gridColumnStart: Value.GridLine;
  readonly gridColumnEnd: Value.GridLine;
  readonly columnCount: number | 'auto';
  readonly columnWidth: number | 'auto';
  readonly columnFill: 'auto' | 'balance';
  readonly columnSpan: 'none' | 'all';
  readonly columnRuleWidth: number;
  readonly columnRuleStyle: Value.LineStyle;
  readonly columnRuleColor: Color;
}

interface ContainmentStyle {
  /** What `contain`, `container-type` and `content-visibility` come to for this box. See containment.ts. */
  readonly containment: number;
  readonly containIntrinsicWidth: number | 'none';
  readonly containIntrinsicHeight: number | 'none';
  readonly containerType: 'normal' | 'size' | 'inline-size';
  readonly containerName: readonly string[];
}

interface GeneratedStyle {
  readonly content: 'normal' | 'none' | readonly Value.ContentItem[];
  readonly quotes: 'auto' | readonly (readonly [open: string, close: string])[];
  readonly counterReset: readonly Value.CounterChange[];
  readonly counterIncrement: readonly Value.CounterChange[];
  readonly counterSet: readonly Value.CounterChange[];
  /** The name of a counter style, `none`, or a string to show. */
  readonly listStyleType: string | { readonly text: string };
  readonly listStylePosition: 'inside' | 'outside';
  readonly listStyleImage: Value.Image | 'none';
  readonly appearance: 'auto' | 'none';
  readonly accentColor: Color | 'auto';
  readonly contentVisibility: 'visible' | 'auto' | 'hidden';
}

interface PagingStyle {
  /** `always` computes to `page`, `recto` to `right` and `verso` to `left`. */
  readonly breakBefore: Value.BreakValue;
  readonly breakAfter: Value.BreakValue;
  readonly breakInside: 'auto' | 'avoid' | 'avoid-page' | 'avoid-column';
  readonly boxDecorationBreak: 'slice' | 'clone';
  readonly orphans: number;
  readonly widows: number;
  /** The used page name: its own or its nearest ancestor's; empty for none. */
  readonly page: string;
  /** Of a page. An `auto` height is a roll, as long as its content; a bare orientation turns the default size. */
  readonly size: 'auto' | 'portrait' | 'landscape' | { readonly width: number; readonly height: number | 'auto' };
  readonly pageOrientation: 'upright' | 'rotate-left' | 'rotate-right';
  readonly bleed: number | 'auto';
  readonly marks: readonly ('crop' | 'cross')[];
  readonly stringSet: readonly { readonly name: string; readonly content: readonly Value.ContentItem[] }[];
  /** `auto` is a heading's own level, when the `outline` option is on. */
  readonly bookmarkLevel: number | 'none' | 'auto';
  readonly bookmarkLabel: readonly Value.ContentItem[];
  readonly bookmarkState: 'open' | 'closed';
}

interface SvgStyle {
  readonly fill: Value.SvgPaint;
  readonly fillOpacity: number;
  readonly fillRule: 'nonzero' | 'evenodd';
  readonly stroke: Value.SvgPaint;
  readonly strokeOpacity: number;
  readonly strokeWidth: LengthPercentage;
  readonly strokeLinecap: 'butt' | 'round' | 'square';
  readonly strokeLinejoin: 'miter' | 'round' | 'bevel';
  readonly strokeMiterlimit: number;
  readonly strokeDasharray: readonly LengthPercentage[];
  readonly strokeDashoffset: LengthPercentage;
  readonly stopColor: Color;
  readonly stopOpacity: number;
  readonly clipRule: 'nonzero' | 'evenodd';
  readonly markerStart: 'none' | { readonly id: string };
  readonly markerMid: 'none' | { readonly id: string };
  readonly markerEnd: 'none' | { readonly id: string };
  readonly textAnchor: 'start' | 'middle' | 'end';
  readonly dominantBaseline: Value.SvgBaseline;
  readonly alignmentBaseline: Value.SvgBaseline;
  readonly baselineShift: LengthPercentage | 'sub' | 'super';
  readonly vectorEffect: 'none' | 'non-scaling-stroke';
  /** Where one of these is `auto`, the element's attribute counts. */
  readonly x: LengthPercentage | 'auto';
  readonly y: LengthPercentage | 'auto';
  readonly cx: LengthPercentage | 'auto';
  readonly cy: LengthPercentage | 'auto';
  readonly r: LengthPercentage | 'auto';
  readonly rx: LengthPercentage | 'auto';
  readonly ry: LengthPercentage | 'auto';
  readonly d: { readonly data: string } | 'auto';
  readonly floodColor: Color;
  readonly floodOpacity: number;
  readonly lightingColor: Color;
  readonly colorInterpolationFilters: 'auto' | 'srgb' | 'linearrgb';
}
