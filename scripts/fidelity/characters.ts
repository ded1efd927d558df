// The "kept" and "placed" scores.
import type { Glyph } from '../../test/support/page-marks.js';
import { contrast, type Picture, somePixel } from './pictures.js';
import { spell } from './positions.js';

/** 3pt. */
export const REACH = 4;
const PDF_ROUNDING = 0.01;
const SIZE_SHARE = 0.06;
const CHANNEL_TOLERANCE = 40;
const SHADOW_REACH = 3;

/** One entry for each character that can be seen: the page with its text differs there from the page without. */
export function visibleCharacters(glyphs: Glyph[], withText: Picture, without: Picture, zoom: number): Glyph[] {
  const leavesInk = ({ x, y, endX, endY, size }: Glyph) => {
    const area = [Math.min(x, endX), Math.min(y, endY) - size, Math.max(x, endX), Math.max(y, endY) + size / 4];
    const pixels = area.map((length) => Math.round(length * zoom));
    return somePixel(withText, pixels, (index) => contrast(withText, index, without, index) > 5);
  };
  const characters = glyphs.filter(leavesInk).flatMap((glyph) =>
    // An icon font's private characters and unknown ones say nothing.
    [...spell(glyph).replace(/[\p{Co}\ufffd]/gu, '')].map((text) => ({ ...glyph, text })),
  );
  return [...byText(characters).values()].flatMap((same) =>
    same.filter((character, index) => !same.some((later, at) => at > index && isShadowOf(later, character))),
  );
}

/** Chromium draws a text shadow as text. */
function isShadowOf(top: Glyph, under: Glyph): boolean {
  return top.color !== under.color && Math.hypot(top.x - under.x, top.y - under.y) < SHADOW_REACH;
}

function byText(characters: Glyph[]): Map<string, Glyph[]> {
  const groups = new Map<string, Glyph[]>();
  for (const character of characters) {
    const group = groups.get(character.text) ?? [];
    group.push(character);
    groups.set(character.text, group);
  }
  return groups;
}

/** How many of Chromium's characters have one of ours, each used once, that `suits` them. */
export function countPartners(theirs: Glyph[], ours: Glyph[], suits: (a: Glyph, b: Glyph) => boolean): number {
  const unused = byText(ours);
  let count = 0;
  for (const character of theirs) {
    const candidates = unused.get(character.text) ?? [];
    const at = candidates.findIndex((candidate) => suits(character, candidate));
    if (at >= 0) count += candidates.splice(at, 1).length;
  }
  return count;
}

export function isPlacedAlike(a: Glyph, b: Glyph): boolean {
  const channel = ({ color }: Glyph, at: number) => Number(`0x${color.slice(at, at + 2)}`);
  return (
    Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) <= REACH + PDF_ROUNDING &&
    Math.abs(a.size - b.size) <= SIZE_SHARE * a.size &&
    (a.color === b.color || [1, 3, 5].every((at) => Math.abs(channel(a, at) - channel(b, at)) <= CHANNEL_TOLERANCE))
  );
}
