// https://www.w3.org/TR/css-fonts-4/#font-style-matching
import type { FontStyle } from '../../css/computed-style.js';
import type { FaceTraits, Range } from '../sfnt/description.js';
import type { Face } from './face.js';

/** A face of a family, which may not have been read yet. */
export interface FamilyMember extends FaceTraits {
  readonly unicodeRange?: readonly Range[] | undefined;
  /** True if no weight or width was declared, so that a variable font may use its whole range. */
  readonly autoWeight?: boolean;
  readonly autoStretch?: boolean;
  /** It is a bundled fallback, which neither the style nor the caller chose. */
  readonly isDefault?: boolean;
  /** Returns undefined if the face is not loaded or is broken. */
  face(): Face | undefined;
}

export type WantedTraits = Pick<FontStyle, 'fontWeight' | 'fontStretch' | 'fontStyle'>;

const STYLE_PREFERENCE = {
  normal: ['normal', 'oblique', 'italic'],
  italic: ['italic', 'oblique', 'normal'],
  oblique: ['oblique', 'italic', 'normal'],
};
/** A penalty above any real distance. It ranks all lighter faces after all bolder ones, say, or the reverse. */
const LATER = 10_000;

/**
 * CSS Fonts §5.2: narrows a family by width, then style, then weight. Several faces remain where they differ only in
 * their characters; the last defined comes first.
 */
export function matchFaces<Member extends FaceTraits>(family: readonly Member[], wanted: WantedTraits): Member[] {
  const { fontStretch, fontStyle, fontWeight } = wanted;
  const byStretch = nearest(family, ({ stretch }) => distance(stretch, fontStretch, fontStretch > 100));
  const byStyle = nearest(byStretch, ({ style }) => STYLE_PREFERENCE[fontStyle].indexOf(style));
  return nearest(byStyle, ({ weight }) => weightDistance(weight, fontWeight)).reverse();
}

export function inUnicodeRange(ranges: readonly Range[] | undefined, codePoint: number): boolean {
  return ranges === undefined || ranges.some(([first, last]) => codePoint >= first && codePoint <= last);
}

function nearest<Member>(members: readonly Member[], distanceOf: (member: Member) => number): Member[] {
  const least = members.reduce((min, member) => Math.min(min, distanceOf(member)), Number.POSITIVE_INFINITY);
  return members.filter((member) => distanceOf(member) === least);
}

function distance([min, max]: Range, wanted: number, preferAbove: boolean): number {
  if (min > wanted) return min - wanted + (preferAbove ? 0 : LATER);
  return max < wanted ? wanted - max + (preferAbove ? LATER : 0) : 0;
}

/** From 400 to 500, the weights up to 500 come first, then the lighter ones, then the bolder. */
function weightDistance(range: Range, wanted: number): number {
  if (wanted < 400 || wanted > 500) return distance(range, wanted, wanted > 500);
  return distance(range, wanted, true) + (range[0] > 500 ? 2 * LATER : 0);
}
