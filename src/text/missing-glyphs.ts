import type { Warn } from '../core/diagnostics.js';

const MOST_NAMED = 12;

export function warnOfMissingGlyphs(characters: readonly string[], usesInstalledFonts: boolean, warn: Warn): void {
  const named = characters.slice(0, MOST_NAMED).map(nameCharacter).join(', ');
  const more = characters.length > MOST_NAMED ? ` and ${characters.length - MOST_NAMED} more` : '';
  const install = usesInstalledFonts ? 'install one on this machine' : "install one and set systemFonts to 'fallback'";
  const hint =
    `Add a font with these characters by @font-face or the fonts option, or ${install}. ` +
    'The Noto fonts cover every script; for emoji use the outline font Noto Emoji.';
  warn('missing-glyph', `No font has ${named}${more}, so boxes stand in.`, { hint });
}

function nameCharacter(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `${character} (U+${hex})`;
}
