// Page breaks, and the properties of pages.
// https://drafts.csswg.org/css-break-3/#breaking-controls
// https://drafts.csswg.org/css-page-3/
import {
  anyOrder,
  customIdent,
  keyword,
  keywordMap,
  list,
  map,
  noneAsEmpty,
  or,
  sequence,
} from '../../values/combinators.js';
import { contentList, name } from '../../values/content.js';
import { length, positiveInteger } from '../../values/numeric.js';
import { pageSize } from '../../values/page-size.js';
import { type Definitions, inherited, own } from '../definition.js';

const avoidance = keyword('auto', 'avoid', 'avoid-page', 'avoid-column');
const forced = or(
  keyword('page', 'column', 'left', 'right'),
  keywordMap({ always: 'page', all: 'page', recto: 'right', verso: 'left' }),
);
const breakBetween = own(or(avoidance, forced), 'auto');
const lines = inherited(positiveInteger, 2);

const marks = map(anyOrder(keyword('crop'), keyword('cross')), (names) => names.filter((name) => name !== undefined));
const stringSet = list(map(sequence(name, contentList), ([name, content]) => ({ name, content })));

export const PAGING = {
  breakBefore: breakBetween,
  breakAfter: breakBetween,
  breakInside: own(avoidance, 'auto'),
  boxDecorationBreak: own(keyword('slice', 'clone'), 'slice'),
  orphans: lines,
  widows: lines,
  page: own(or(keywordMap({ auto: '' }), customIdent()), ''),
  size: own(pageSize, 'auto'),
  pageOrientation: own(keyword('upright', 'rotate-left', 'rotate-right'), 'upright'),
  bleed: own(or(length, keyword('auto')), 'auto'),
  marks: own(or(noneAsEmpty, marks), []),
  stringSet: own(or(noneAsEmpty, stringSet), []),
  bookmarkLevel: own(or(positiveInteger, keyword('none', 'auto')), 'auto'),
  bookmarkLabel: own(contentList, [{ kind: 'content', part: 'text' }]),
  bookmarkState: own(keyword('open', 'closed'), 'open'),
} satisfies Definitions;
