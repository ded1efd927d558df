import type { Face } from '../fonts/face.js';

// Controls and default-ignorable characters that play no part in shaping.
const INVISIBLE =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: controls are what it finds
  /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u206f\ufeff\ufff9-\ufffc]/g;

/** The text without the characters that are drawn as nothing. */
export function withoutInvisibles(text: string): string {
  return text.replace(INVISIBLE, '');
}

export function isJoiner(codePoint: number): boolean {
  return codePoint === 0x200c || codePoint === 0x200d;
}

/** Joiners, variation selectors and tags: they steer the shaping of their neighbours, and need no glyph. */
export function isModifier(codePoint: number): boolean {
  return (
    codePoint === 0x34f ||
    isJoiner(codePoint) ||
    (codePoint >= 0x180b && codePoint <= 0x180f) ||
    (codePoint >= 0xfe00 && codePoint <= 0xfe0f) ||
    (codePoint >= 0xe0000 && codePoint <= 0xe0fff)
  );
}

/** A character that may be drawn with another's glyph, at a width in ems of its own. */
interface StandIn {
  readonly character: string;
  readonly width?: (face: Face) => number;
}

const space = (width?: StandIn['width']): StandIn => ({ character: ' ', width });
const ems = (width: number): StandIn => space(() => width);
const spaceAsWideAs = (character: string, share = 1): StandIn =>
  space((face) => share * face.advanceOf(face.glyphFor(character.charCodeAt(0))));

/** The widths are Unicode's, and HarfBuzz's where Unicode gives none. */
const STAND_INS = new Map<number, StandIn>([
  ...[0x09, 0x0a, 0x0d, 0xa0, 0x2028, 0x2029].map((codePoint): [number, StandIn] => [codePoint, space()]),
  [0x2000, ems(1 / 2)],
  [0x2001, ems(1)],
  [0x2002, ems(1 / 2)],
  [0x2003, ems(1)],
  [0x2004, ems(1 / 3)],
  [0x2005, ems(1 / 4)],
  [0x2006, ems(1 / 6)],
  [0x2007, spaceAsWideAs('0')],
  [0x2008, spaceAsWideAs('.')],
  [0x2009, ems(1 / 5)],
  [0x200a, ems(1 / 16)],
  [0x202f, spaceAsWideAs(' ', 1 / 2)],
  [0x205f, ems(4 / 18)],
  [0x3000, ems(1)],
  [0x2010, { character: '-' }],
  [0x2011, { character: '-' }],
]);

/** What to draw for a space or hyphen that the face lacks. */
export function standInFor(face: Face, codePoint: number): StandIn | undefined {
  const standIn = STAND_INS.get(codePoint);
  if (!standIn || (codePoint >= 0x20 && face.glyphFor(codePoint) !== 0)) return undefined;
  return face.glyphFor(standIn.character.charCodeAt(0)) !== 0 ? standIn : undefined;
}
