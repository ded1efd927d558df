// Follows CSS as it is written, to know in what kind of place the next character will stand.
// https://drafts.csswg.org/css-syntax-3/#tokenization
import { type UrlStart, urlAfter } from './url-start.js';

/** A place in CSS. It forgets what cannot matter to a field, so that the same few come up again and again. */
export type CssContext = Readonly<Scan>;

interface Scan {
  mode: 'code' | 'string' | 'url' | 'comment';
  quote: string;
  /** The last character, if it changes the meaning of the next. */
  previous: string;
  /** The name that is being written, if it may yet name a function that loads a file. Any other is `_`. */
  word: string;
  /** What is open, from the outside in: `(`, `[`, and the two kinds of block. */
  open: string;
  /** How far the rule or declaration has come. A `name` is a property or a selector. */
  part: 'start' | 'name' | 'value' | 'at-keyword' | 'prelude';
  atRule: string;
  url: UrlStart;
}

const RULES = 'r';
const DECLARATIONS = 'd';

export const SHEET_START: CssContext = {
  mode: 'code',
  quote: '',
  previous: '',
  word: '',
  open: RULES,
  part: 'start',
  atRule: '',
  url: '',
};
export const STYLE_ATTRIBUTE_START: CssContext = { ...SHEET_START, open: DECLARATIONS };

/** The functions that take a file's name. */
export const LOADERS: readonly string[] = ['url', 'src', 'image', 'image-set', '-webkit-image-set'];

const NAME_CHARACTER = /[\w\u0080-\uffff-]/;
const GROUP_RULE = /^(media|supports|layer|container|scope|(-\w+-)?keyframes)$/;

export function isInBrackets({ open }: CssContext): boolean {
  return open.endsWith('(') || open.endsWith('[');
}

export function isAmongDeclarations({ open }: CssContext): boolean {
  return open.endsWith(DECLARATIONS);
}

export function cssAfter(context: CssContext, text: string): CssContext {
  const scan = { ...context };
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    const { previous } = scan;
    scan.previous = '';
    if (scan.mode === 'comment') readComment(scan, character, previous);
    else if (previous === '\\') continue;
    else if (scan.mode === 'code') readCode(scan, character, previous);
    else readStringOrUrl(scan, character);
  }
  return scan;
}

function readComment(scan: Scan, character: string, previous: string): void {
  if (character === '*') scan.previous = '*';
  else if (character === '/' && previous === '*') scan.mode = 'code';
}

function readStringOrUrl(scan: Scan, character: string): void {
  if (character === '\\') scan.previous = '\\';
  else if (scan.mode === 'string' ? character === scan.quote || '\n\r\f'.includes(character) : character === ')') {
    Object.assign(scan, { mode: 'code', quote: '', url: '' });
  } else if (scan.mode === 'url' && scan.url === '' && `"'`.includes(character)) {
    Object.assign(scan, { mode: 'string', quote: character, open: `${scan.open}(` });
  } else scan.url = urlAfter(scan.url, character);
}

function readCode(scan: Scan, character: string, previous: string): void {
  if (character === '\\' || character === '#' || NAME_CHARACTER.test(character)) {
    readName(scan, character.toLowerCase());
    return;
  }
  const { word } = scan;
  scan.word = '';
  if (scan.part === 'at-keyword') scan.part = 'prelude';
  if ('/.:'.includes(character)) scan.previous = character;
  if (character === '*' && previous === '/') scan.mode = 'comment';
  else if (character > ' ' && character !== '/') readPunctuation(scan, character, word);
}

function readName(scan: Scan, character: string): void {
  if (character === '\\') scan.previous = '\\';
  if (scan.part === 'at-keyword') scan.atRule += character;
  else if (scan.part === 'start') scan.part = 'name';
  if (scan.word === '_') return;
  const word = scan.word + character;
  scan.word = LOADERS.some((name) => name.startsWith(word)) ? word : '_';
}

function readPunctuation(scan: Scan, character: string, wordBefore: string): void {
  if (scan.part === 'start') scan.part = character === '@' ? 'at-keyword' : 'name';
  if (character === '"' || character === "'") Object.assign(scan, { mode: 'string', quote: character });
  else if (character === '(' && wordBefore === 'url') scan.mode = 'url';
  else if (character === '(' || character === '[') scan.open += character;
  else if (isInBrackets(scan)) {
    if (character === (scan.open.endsWith('(') ? ')' : ']')) scan.open = scan.open.slice(0, -1);
  } else if (character === ':') {
    if (scan.part === 'name' && isAmongDeclarations(scan)) scan.part = 'value';
  } else if ('{};'.includes(character)) endStatement(scan, character);
}

function endStatement(scan: Scan, character: string): void {
  if (character === '{') scan.open += GROUP_RULE.test(scan.atRule) && !isAmongDeclarations(scan) ? RULES : DECLARATIONS;
  else if (character === '}' && scan.open.length > 1) scan.open = scan.open.slice(0, -1);
  scan.part = 'start';
  scan.atRule = '';
}
