import { computeStyle, type StyleEnvironment } from '../../src/css/compute-style.js';
import type { ComputedStyle } from '../../src/css/computed-style.js';
import { parseDeclaration } from '../../src/css/properties/declaration.js';

export const ENVIRONMENT: StyleEnvironment = {
  viewport: { width: 700, height: 1000 },
  rootStyle: undefined,
  quirks: false,
  registeredProperties: new Map(),
  fontUnits: ({ fontSize }) => ({ ex: fontSize * 0.4, ch: fontSize * 0.6 }),
};

function parse(declaration: string, baseUrl?: string) {
  const colon = declaration.indexOf(':');
  return parseDeclaration(declaration.slice(0, colon).trim(), declaration.slice(colon + 1), baseUrl);
}

/** 'valid', or why the declaration is dropped. */
export function verdict(declaration: string) {
  const parsed = parse(declaration);
  return typeof parsed === 'string' ? parsed : 'valid';
}

/** Throws on a declaration that would be dropped. */
export function declarations(block: string, baseUrl?: string) {
  return block
    .split(';')
    .filter((text) => text.trim())
    .flatMap((text) => {
      const parsed = parse(text, baseUrl);
      if (typeof parsed === 'string') throw new Error(`${text} is ${parsed}`);
      return parsed;
    });
}

/** The style of the innermost of nested elements, one for each block of declarations, from the root down. */
export function styleFromRoot(blocks: string[], environment: Partial<StyleEnvironment> = {}) {
  let rootStyle: ComputedStyle | undefined;
  let style: ComputedStyle | undefined;
  for (const block of blocks) {
    style = computeStyle(declarations(block), style, { ...ENVIRONMENT, ...environment, rootStyle });
    rootStyle ??= style;
  }
  return style as ComputedStyle;
}

/** The same, below a plain root. */
export const styleOf = (...blocks: string[]) => styleFromRoot(['', ...blocks]);

export const rgb = (r: number, g: number, b: number, alpha = 1) => ({ r, g, b, alpha });
export const percent = (value: number, px = 0) => ({ percent: value, px });
export const RED = rgb(255, 0, 0);
export const BLUE = rgb(0, 0, 255);
