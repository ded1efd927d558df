// Containment, and the containers that queries ask about.
// https://drafts.csswg.org/css-contain-2/#contain-property
// https://drafts.csswg.org/css-conditional-5/#container-type
// https://drafts.csswg.org/css-sizing-4/#intrinsic-size-override
import { sum } from '../../../core/numbers.js';
import { Containment } from '../../containment.js';
import {
  after,
  anyOrder,
  customIdent,
  keyword,
  keywordMap,
  map,
  noneAsEmpty,
  or,
  repeated,
} from '../../values/combinators.js';
import { nonNegativeLength } from '../../values/numeric.js';
import { type Definitions, own } from '../definition.js';

const { width, size, layout, paint, style } = Containment;

const contain = or(
  keywordMap<number>({ none: 0, strict: size | layout | paint | style, content: layout | paint | style }),
  map(
    anyOrder(
      keywordMap({ size, 'inline-size': width }),
      keywordMap({ layout }),
      keywordMap({ paint }),
      keywordMap({ style }),
    ),
    (kinds) => sum(kinds.map((kind) => kind ?? 0)),
  ),
);

/** Nothing scrolls on paper, so `scroll-state` adds nothing. */
const containerType = or(
  keyword('normal'),
  map(anyOrder(keyword('size', 'inline-size'), keyword('scroll-state')), ([type]) => type ?? 'normal'),
);

/** `auto` prefers the size that the box last had on a screen, and there is none. */
const lengthOrNone = or(nonNegativeLength, keyword('none'));
const intrinsicSize = own(or(lengthOrNone, after('auto', lengthOrNone)), 'none');

export const CONTAINMENT = {
  contain: own(contain, 0),
  containIntrinsicWidth: intrinsicSize,
  containIntrinsicHeight: intrinsicSize,
  containerType: own(containerType, 'normal'),
  containerName: own(or(noneAsEmpty, repeated(customIdent('none', 'and', 'not', 'or'))), []),
} satisfies Definitions;
