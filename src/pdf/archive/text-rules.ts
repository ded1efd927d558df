// What PDF/A and PDF/UA both ask of text.

/** RFC 3066, as ISO 32000-1 §14.9.2.2 cites it: https://www.rfc-editor.org/rfc/rfc3066#section-2.1 */
export function isLanguageTag(lang: string): boolean {
  return /^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i.test(lang);
}

export function missingGlyph(text: string, standard: string): string {
  const codePoints = Array.from(
    text,
    (character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`,
  );
  const subject = text ? `"${text}" (${codePoints.join(' ')})` : 'one of the characters';
  return `No font has ${subject}, and ${standard} forbids a missing glyph. Add a font that has it.`;
}
