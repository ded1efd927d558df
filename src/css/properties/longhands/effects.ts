// Blending, filters, clip paths and masks.
// https://drafts.fxtf.org/compositing-1/#csscompositingandblending
// https://drafts.fxtf.org/css-masking-1/
import { BLEND_MODES } from '../../../graphics/canvas.js';
import { basicShape } from '../../values/basic-shape.js';
import { color } from '../../values/color.js';
import {
  anyOrder,
  customIdent,
  keyword,
  keywordMap,
  list,
  map,
  or,
  repeated,
  toFourSides,
  unsupported,
} from '../../values/combinators.js';
import { filters } from '../../values/filter.js';
import { imageOrNone } from '../../values/image.js';
import { nonNegativeLength } from '../../values/numeric.js';
import { percent, positionX, positionY } from '../../values/position.js';
import type { Parser } from '../../values/reader.js';
import type { ClipPath, GeometryBox, MaskImage } from '../../values/types.js';
import { fragmentUrl } from '../../values/url.js';
import { type Definitions, inherited, own } from '../definition.js';
import { BORDER } from './border.js';
import { backgroundRepeat, backgroundSize, visualBox } from './paint.js';

const blendMode = keyword(...BLEND_MODES);
const coordinateBox = or(visualBox, keyword('fill-box', 'stroke-box', 'view-box'));

const clipPath: Parser<ClipPath> = or(
  keyword('none'),
  map(fragmentUrl, (id) => ({ id })),
  map(anyOrder(basicShape, or(coordinateBox, keyword('margin-box'))), ([shape = { kind: 'box' as const }, box]) => ({
    ...shape,
    box: box ?? 'border-box',
  })),
);

export const maskImage: Parser<MaskImage> = map(imageOrNone, (image) =>
  image !== 'none' && image.kind === 'url' && image.url.startsWith('#')
    ? { kind: 'reference', id: image.url.slice(1) }
    : image,
);

export const maskOrigin: Parser<GeometryBox> = or(
  coordinateBox,
  keywordMap({ border: 'border-box', padding: 'padding-box', content: 'content-box' }),
);
export const maskClip = or(maskOrigin, keyword('no-clip'), unsupported(keyword('text'), 'no-clip'));
export const maskMode = keyword('alpha', 'luminance', 'match-source');

/** The others are the names that `-webkit-mask-composite` takes. */
export const maskComposite = or(
  keyword('add', 'subtract', 'intersect', 'exclude', 'destination-out'),
  keywordMap({
    'source-over': 'add',
    'destination-over': 'add',
    'source-out': 'subtract',
    'source-in': 'intersect',
    'destination-in': 'intersect',
    xor: 'exclude',
  }),
  unsupported(keyword('clear', 'copy', 'source-atop', 'destination-atop', 'plus-lighter'), 'add'),
);

const PAINT_ORDER = ['fill', 'stroke', 'markers'] as const;
const paintOrder = or(
  keywordMap({ normal: PAINT_ORDER }),
  map(repeated(keyword(...PAINT_ORDER), 3), (given) =>
    new Set(given).size === given.length ? [...new Set([...given, ...PAINT_ORDER])] : undefined,
  ),
);

export const EFFECTS = {
  isolation: own(keyword('auto', 'isolate'), 'auto'),
  mixBlendMode: own(or(blendMode, unsupported(keyword('plus-lighter', 'plus-darker'), 'normal')), 'normal'),
  backgroundBlendMode: own(list(blendMode), ['normal']),
  filter: own(filters, []),
  backdropFilter: own(filters, []),
  clipPath: own(clipPath, 'none'),
  maskImage: own(list(maskImage), ['none']),
  maskMode: own(list(maskMode), ['match-source']),
  maskPositionX: own(list(positionX), [percent(0)]),
  maskPositionY: own(list(positionY), [percent(0)]),
  maskSize: own(list(backgroundSize), [{ x: 'auto', y: 'auto' }]),
  maskRepeat: own(list(backgroundRepeat), [{ x: 'repeat', y: 'repeat' }]),
  maskOrigin: own(list(maskOrigin), ['border-box']),
  maskClip: own(list(maskClip), ['border-box']),
  maskComposite: own(list(maskComposite), ['add']),
  maskType: own(keyword('luminance', 'alpha'), 'luminance'),
  maskBorderSource: BORDER.borderImageSource,
  maskBorderSlice: own(BORDER.borderImageSlice.parse, { offsets: toFourSides([0]), fill: false }),
  maskBorderWidth: own(BORDER.borderImageWidth.parse, toFourSides(['auto' as const])),
  maskBorderOutset: BORDER.borderImageOutset,
  maskBorderRepeat: BORDER.borderImageRepeat,
  maskBorderMode: own(keyword('luminance', 'alpha'), 'alpha'),
  textStrokeWidth: inherited(
    or(nonNegativeLength, keywordMap({ thin: 1, medium: 3, thick: 5 })),
    0,
    '-webkit-text-stroke-width',
  ),
  textStrokeColor: inherited(or(keyword('currentcolor'), color), 'currentcolor', '-webkit-text-stroke-color'),
  paintOrder: inherited(paintOrder, PAINT_ORDER),
  willChange: own(
    or(
      map(keyword('auto'), () => []),
      list(customIdent()),
    ),
    [],
  ),
} satisfies Definitions;
