// https://www.color.org/specification/ICC.1-2022-05.pdf, §7 and §8
import { charactersAt, viewOf } from '../core/bytes.js';
import type { RasterImage } from '../graphics/picture.js';

const TAG_TABLE = 132;
/** PDF and PDF/A take these classes, and versions 2 to 4 (ISO 32000-2 §8.6.5.5, ISO 19005-2 §6.2.4.2). */
const CLASSES = ['scnr', 'mntr', 'prtr', 'spac'];
const SPACES = { gray: 'GRAY', rgb: 'RGB ', cmyk: 'CMYK' };
/** The tags that describe a space where no table does. */
const SHAPER_TAGS = { gray: ['kTRC'], rgb: ['rXYZ', 'gXYZ', 'bXYZ', 'rTRC', 'gTRC', 'bTRC'], cmyk: ['A2B0'] };

/** Gives the image its profile. As in a browser, one that is damaged or is for other colours is left out. */
export function withProfile(image: RasterImage, profile: Uint8Array | undefined): RasterImage {
  const space = typeof image.colorSpace === 'string' ? image.colorSpace : 'rgb';
  if (!profile || profile.length < TAG_TABLE) return image;
  const size = viewOf(profile).getUint32(0);
  if (size < TAG_TABLE || size > profile.length) return image;
  const exact = profile.subarray(0, size);
  return describes(exact, space) ? { ...image, profile: exact } : image;
}

function describes(profile: Uint8Array, space: keyof typeof SPACES): boolean {
  const word = (at: number): string => charactersAt(profile, at, 4);
  const isKnown = word(36) === 'acsp' && profile[8] >= 2 && profile[8] <= 4 && CLASSES.includes(word(12));
  if (!isKnown || word(16) !== SPACES[space] || !['XYZ ', 'Lab '].includes(word(20))) return false;
  const view = viewOf(profile);
  const end = TAG_TABLE + 12 * view.getUint32(TAG_TABLE - 4);
  if (end > profile.length) return false;
  const tags = new Map<string, Uint8Array>();
  for (let at = TAG_TABLE; at < end; at += 12) {
    const [offset, length] = [view.getUint32(at + 4), view.getUint32(at + 8)];
    if (offset + length > profile.length) return false;
    tags.set(word(at), profile.subarray(offset, offset + length));
  }
  return (tags.has('A2B0') ? ['A2B0'] : SHAPER_TAGS[space]).every((name) => isWhole(name, tags.get(name)));
}

/** Whether a tag has a type that suits it, and the bytes that this type needs. */
function isWhole(name: string, tag: Uint8Array | undefined): boolean {
  if (!tag || tag.length < 12) return false;
  const type = charactersAt(tag, 0, 4);
  if (name === 'A2B0') return ['mft1', 'mft2', 'mAB '].includes(type) && tag.length >= 32;
  if (name.endsWith('XYZ')) return type === 'XYZ ' && tag.length >= 20;
  if (type === 'curv') return tag.length >= 12 + 2 * viewOf(tag).getUint32(8);
  return type === 'para' && tag.length >= 12 + 4 * [1, 3, 4, 5, 7][viewOf(tag).getUint16(8)];
}
