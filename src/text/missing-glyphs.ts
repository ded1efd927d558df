import type { Warn } from '../core/diagnostics.js';
import { presentationOf } from './emoji.js';
import { languageSystem } from './shaping/scripts.js';

/** A character that no font has, as it was first met. */
export interface MissingCharacter {
  readonly cluster: string;
  readonly lang: string;
}

/** Whether the conversion looked in font packages, was told not to, or ran on a host that has none. */
export type PackageUse = 'used' | 'turned-off' | 'unavailable';

const MOST_NAMED = 12;
/** The scripts that have a package `@fontsource/noto-sans-<script>`. */
const SCRIPTS =
  'Arabic Armenian Bengali Devanagari Ethiopic Georgian Gujarati Gurmukhi Hebrew Kannada Khmer Lao Malayalam Myanmar Oriya Sinhala Syriac Tamil Telugu Thaana Thai';
const HAN_REGIONS: Readonly<Record<string, string>> = {
  'JAN ': 'jp',
  'KOR ': 'kr',
  'ZHS ': 'sc',
  'ZHT ': 'tc',
  'ZHH ': 'hk',
};

export function warnOfMissingGlyphs(missing: ReadonlyMap<string, MissingCharacter>, use: PackageUse, warn: Warn): void {
  const characters = [...missing.keys()];
  const named = characters.slice(0, MOST_NAMED).map(nameCharacter).join(', ');
  const more = characters.length > MOST_NAMED ? ` and ${characters.length - MOST_NAMED} more` : '';
  warn('missing-glyph', `No font has ${named}${more}, so boxes stand in.`, { hint: hintFor(missing, use) });
}

function nameCharacter(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `${character} (U+${hex})`;
}

function hintFor(missing: ReadonlyMap<string, MissingCharacter>, use: PackageUse): string {
  const supply = 'Add a font with these characters by @font-face or the fonts option';
  const text = [...missing.keys()].join('');
  const likelyRegion =
    hasScript(text, 'Hiragana') || hasScript(text, 'Katakana') ? 'jp' : hasScript(text, 'Hangul') ? 'kr' : 'sc';
  const fonts = new Set([...missing.values()].flatMap((each) => notoFontFor(each, likelyRegion) ?? []));
  const allow = use === 'turned-off' ? "set systemFonts to 'fallback' and " : '';
  if (fonts.size === 0) {
    const install = use === 'unavailable' ? '' : `, or ${allow}install one on this machine`;
    return `${supply}${install}. The Noto fonts cover every script.`;
  }
  const line = `npm install ${Array.from(fonts, (font) => `@fontsource/noto-${font}`).join(' ')}`;
  return use === 'unavailable' ? `${supply}. To get one, run: ${line}` : `${supply}, or ${allow}run: ${line}`;
}

function hasScript(text: string, script: string): boolean {
  return new RegExp(`\\p{Script=${script}}`, 'u').test(text);
}

/** The end of the package's name. `likelyRegion` chooses among the Han fonts where `lang` does not. */
function notoFontFor({ cluster, lang }: MissingCharacter, likelyRegion: string): string | undefined {
  const isIn = (script: string): boolean => hasScript(cluster, script);
  if (presentationOf(cluster).startsWith('emoji')) return 'color-emoji';
  const script = SCRIPTS.split(' ').find((name) => isIn(name));
  if (script) return `sans-${script.toLowerCase()}`;
  if (isIn('Tibetan')) return 'serif-tibetan';
  if (isIn('Hangul')) return 'sans-kr';
  if (isIn('Hiragana') || isIn('Katakana')) return 'sans-jp';
  if (isIn('Han') || /[\u3000-\u303f\u30fb\u30fc\uff00-\uffef]/.test(cluster)) {
    return `sans-${HAN_REGIONS[languageSystem(lang) ?? ''] ?? likelyRegion}`;
  }
  if (/\p{Emoji}/u.test(cluster)) return 'color-emoji';
  if (/\p{Math}/u.test(cluster)) return 'sans-math';
  return isIn('Latin') || isIn('Greek') || isIn('Cyrillic') ? 'sans' : undefined;
}
