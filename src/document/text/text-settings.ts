// The calls that set how later text looks.
import * as is from '../../convert/options/checks.js';
import { type Block, runThenRestore } from '../blocks.js';
import type { FontStyle } from '../font-families.js';
import { type LineMetrics, lineMetricsOf } from '../fonts.js';
import type { DocumentState } from '../state.js';
import { optionsOf } from '../values.js';
import { TEXT_CHECKS, type TextSettings } from './text-options.js';

export interface FontChoice {
  readonly size?: number;
  readonly style?: FontStyle;
}

/** The font that is set. Its metrics are in points, at the size that is set. */
export interface CurrentFont extends LineMetrics {
  readonly name: string;
  readonly family: string;
  readonly style: FontStyle;
  readonly size: number;
  /** From one baseline to the next. */
  readonly height: number;
}

const fontChoice = optionsOf({ size: TEXT_CHECKS.size, style: TEXT_CHECKS.style });

export function currentFont({ fonts, text: { font, style, size } }: DocumentState): CurrentFont {
  const { face, family } = fonts.find(font, style);
  const { ascender, descender, lineGap } = lineMetricsOf(face, size);
  const height = ascender + descender + lineGap;
  return { name: face.postscriptName, family, style, size, ascender, descender, lineGap, height };
}

export function setFont(state: DocumentState, name: string, options: unknown, block: Block | undefined): unknown {
  const { size = state.text.size, style: wanted } = fontChoice(options, '');
  const { family, style } = state.fonts.find(is.filledText(name, 'font'), wanted);
  return apply(state, { font: family, style, size }, block);
}

/** Gives what the block gives, or without one the setting. Tags and classes add to those that there are. */
export function changeSetting<Key extends keyof TextSettings>(
  state: DocumentState,
  key: Key,
  given: unknown,
  block?: Block,
): TextSettings[Key] {
  if (given === undefined) return state.text[key];
  const value = TEXT_CHECKS[key](given, key) as TextSettings[Key];
  if (key === 'fallbackFonts') for (const name of value as readonly string[]) state.fonts.find(name);
  const merged = key === 'tags' || key === 'styles' ? Object.assign({}, state.text[key], value) : value;
  const result = apply(state, { [key]: merged }, block);
  return block ? (result as TextSettings[Key]) : merged;
}

function apply(state: DocumentState, changes: Partial<TextSettings>, block: Block | undefined): unknown {
  const before = Object.fromEntries(Object.keys(changes).map((key) => [key, state.text[key as keyof TextSettings]]));
  const set = (settings: Partial<TextSettings>): void => {
    state.text = { ...state.text, ...settings };
  };
  set(changes);
  return block && runThenRestore(block, () => set(before));
}
