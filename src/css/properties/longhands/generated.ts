// Generated content, counters and lists.
// https://drafts.csswg.org/css-content-3/#content-property
// https://drafts.csswg.org/css-lists-3/
import { color } from '../../values/color.js';
import {
  after,
  keyword,
  map,
  noneAsEmpty,
  optional,
  or,
  repeated,
  sequence,
  string,
  unsupported,
} from '../../values/combinators.js';
import { contentList, counterChanges, counterStyle } from '../../values/content.js';
import { imageOrNone } from '../../values/image.js';
import { type Definitions, inherited, own } from '../definition.js';

/** The text after a slash is for screen readers. */
const content = map(sequence(contentList, optional(after('/', contentList), [])), ([items]) => items);

const NATIVE_LOOKS =
  'auto button checkbox listbox menulist menulist-button meter progress-bar radio searchfield textarea textfield';
const appearance = or(
  keyword('none'),
  map(keyword(...NATIVE_LOOKS.split(' ')), () => 'auto'),
  unsupported(keyword('base-select', 'slider-vertical'), 'auto'),
);

export const GENERATED = {
  content: own(or(keyword('normal', 'none'), content), 'normal'),
  quotes: inherited(or(keyword('auto'), noneAsEmpty, repeated(sequence(string, string))), 'auto'),
  counterReset: own(counterChanges(0), []),
  counterIncrement: own(counterChanges(1), []),
  counterSet: own(counterChanges(0), []),
  listStyleType: inherited(
    or(
      counterStyle,
      map(string, (text) => ({ text })),
    ),
    'disc',
  ),
  listStylePosition: inherited(keyword('inside', 'outside'), 'outside'),
  listStyleImage: inherited(imageOrNone, 'none'),
  appearance: own(appearance, 'none'),
  accentColor: inherited(or(keyword('auto'), color), 'auto'),
  contentVisibility: own(keyword('visible', 'auto', 'hidden'), 'visible'),
} satisfies Definitions;
