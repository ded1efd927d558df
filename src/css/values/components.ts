// CSS Syntax §5: a value's text as a tree of component values, without whitespace and comments.
import { tokenize, tokenTypes } from 'css-tree/tokenizer';
import { ident, string, url } from 'css-tree/utils';

type LeafType = 'ident' | 'hash' | 'string' | 'url' | 'number' | 'percentage' | 'dimension' | 'delim';
type BlockType = 'function' | '(' | '[' | '{';

export interface Component {
  type: LeafType | BlockType;
  /** Without quotes and escapes, in the author's case. */
  text: string;
  /** A keyword, a function's name or a unit, in lower case. */
  name: string;
  number: number;
  readonly children: Component[];
  readonly spaceBefore: boolean;
  readonly start: number;
  end: number;
}

// Far beyond any real value; they bound the recursion and the work that a hostile one can cause.
const MAX_DEPTH = 64;
const MAX_COMPONENTS = 20_000;

const CLOSERS: Partial<Record<Component['type'], string>> = { function: ')', '(': ')', '[': ']', '{': '}' };
const NUMBER = /^[+-]?\d*\.?\d+(?:e[+-]?\d+)?/i;

const decodeName = (text: string): string => (text.includes('\\') ? ident.decode(text) : text);

function setName(component: Component, type: Component['type'], raw: string): void {
  component.type = type;
  component.text = decodeName(raw);
  component.name = component.text.toLowerCase();
}

function setNumber(component: Component, type: LeafType): void {
  const digits = NUMBER.exec(component.text)?.[0] ?? '';
  component.type = type;
  component.number = Number(digits);
  component.name = decodeName(component.text.slice(digits.length)).toLowerCase();
}

function setText(component: Component, type: LeafType, text: string): void {
  component.type = type;
  component.text = text;
}

/** Turns a component that holds a token's raw text into what the token stands for. */
function interpret(component: Component, token: number): void {
  const { text } = component;
  if (token === tokenTypes.Ident) setName(component, 'ident', text);
  else if (token === tokenTypes.Dimension) setNumber(component, 'dimension');
  else if (token === tokenTypes.Number) setNumber(component, 'number');
  else if (token === tokenTypes.Percentage) setNumber(component, 'percentage');
  else if (token === tokenTypes.Hash) setName(component, 'hash', text.slice(1));
  else if (token === tokenTypes.Function) setName(component, 'function', text.slice(0, -1));
  else if (token === tokenTypes.String) setText(component, 'string', string.decode(text));
  else if (token === tokenTypes.Url) setText(component, 'url', url.decode(text));
  else if (text === '(' || text === '[' || text === '{') component.type = text;
}

/** Nothing if the text has a bad token or a stray closing bracket. The end of the text closes what is open. */
export function parseComponents(source: string): Component[] | undefined {
  const top: Component[] = [];
  const open: Component[] = [];
  let count = 0;
  let valid = true;
  let spaceBefore = false;
  tokenize(source, (token, start, end) => {
    if (!valid || token === tokenTypes.Comment) return;
    const text = source.slice(start, end);
    if (text === ')' || text === ']' || text === '}') {
      const block = open.pop();
      if (block && CLOSERS[block.type] === text) block.end = end;
      else valid = false;
    } else if (token !== tokenTypes.WhiteSpace) {
      const component: Component = { type: 'delim', text, name: '', number: 0, children: [], spaceBefore, start, end };
      interpret(component, token);
      (open.at(-1)?.children ?? top).push(component);
      if (component.type in CLOSERS) open.push(component);
      const bad = token === tokenTypes.BadString || token === tokenTypes.BadUrl;
      valid = !bad && ++count <= MAX_COMPONENTS && open.length <= MAX_DEPTH;
    }
    spaceBefore = token === tokenTypes.WhiteSpace;
  });
  for (const block of open) block.end = source.length;
  return valid ? top : undefined;
}

/** No components for text that is malformed. */
export function componentsOf(source: string): Component[] {
  return parseComponents(source) ?? [];
}

export function isDelim(component: Component | undefined, text: string): boolean {
  return component?.type === 'delim' && component.text === text;
}
