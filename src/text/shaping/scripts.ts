// https://learn.microsoft.com/en-us/typography/opentype/spec/scripttags
// https://learn.microsoft.com/en-us/typography/opentype/spec/languagetags

/** Matches marks, joiners, the fraction slash, and the scripts whose letters reorder or join. */
const COMPLEX =
  /[^\0-\u02dd\u0370-\u0482\u048a-\u052f\u1e00-\u200b\u200e-\u2043\u2045-\u20cf\u2100-\u2bff\u2e00-\u3029\u3030-\u3098\u309b-\u9fff\uac00-\ud7a3\ue000-\ufb06\ufeff-\ufffd]/;

/** Whether the text is beyond the simple shaper, whatever the font. */
export function isComplex(text: string): boolean {
  return COMPLEX.test(text);
}

/** The OpenType script of simple text. Digits and punctuation alone count as Latin. */
export function simpleScript(text: string): string {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x370) continue;
    if (unit < 0x400 || (unit >= 0x1f00 && unit < 0x2000)) return 'grek';
    if (unit < 0x530) return 'cyrl';
    if (unit >= 0x3040 && unit < 0x3100) return 'kana';
    if (unit >= 0x3000 && unit < 0xa000) return 'hani';
    if (unit >= 0xac00 && unit < 0xd7a4) return 'hang';
  }
  return 'latn';
}

/** Numbers the scripts that are shaped by different rules. From Devanagari to Lao, each has a block of 128. */
function scriptGroup(codePoint: number): number {
  if (codePoint < 0x590) return 1;
  if (codePoint < 0x600 || (codePoint >= 0xfb1d && codePoint < 0xfb50)) return 2;
  if (codePoint < 0x900 || (codePoint >= 0xfb50 && codePoint < 0xff00)) return 3;
  if (codePoint < 0xf00) return codePoint >> 7;
  if (codePoint < 0x1000) return 4;
  if (codePoint < 0x10a0 || (codePoint >= 0xa9e0 && codePoint < 0xaa80)) return 5;
  return needsHarfBuzz(String.fromCodePoint(codePoint)) ? 6 : 1;
}

/** Whether the text is in a script that builds syllables from reordered or stacked letters, where fontkit errs. */
export function needsHarfBuzz(text: string): boolean {
  return /[\u0900-\u0dff\u0f00-\u109f\u1700-\u1cff\ua800-\uabff\u{11000}-\u{11fff}]/u.test(text);
}

/** A number that differs between scripts that cannot be shaped together; 0 for what goes with any script. */
export function scriptOf(cluster: string): number {
  return /^\p{L}/u.test(cluster) ? scriptGroup(cluster.codePointAt(0) ?? 0) : 0;
}

/** Whether the text has letters that join, which letter spacing must not pull apart (CSS Text §7.2.1). */
export function isCursive(text: string): boolean {
  return /[\u0620-\u065f\u066e-\u06d3\u06fa-\u077f\u07ca-\u07ff\u0840-\u08ff\u1820-\u18af\ufb50-\ufdff\ufe70-\ufefc]/.test(
    text,
  );
}

// The languages for which fonts commonly have forms of their own.
const LANGUAGE_SYSTEMS = new Map(
  (
    'az:AZE bg:BGR ca:CAT cs:CSY de:DEU el:ELL fa:FAR hi:HIN hu:HUN ja:JAN kk:KAZ ko:KOR ku:KUR mk:MKD mr:MAR ' +
    'ne:NEP nl:NLD pl:PLK ro:ROM ru:RUS sd:SND sr:SRB tr:TRK tt:TAT uk:UKR ur:URD vi:VIT zh:ZHS'
  )
    .split(' ')
    .map((pair) => [pair.slice(0, 2), `${pair.slice(3)} `]),
);

/** The OpenType language system for a `lang` attribute. */
export function languageSystem(lang: string): string | undefined {
  const tag = lang.toLowerCase();
  if (/^zh-(hant-)?(hk|mo)/.test(tag)) return 'ZHH ';
  if (/^zh-(hant|tw)/.test(tag)) return 'ZHT ';
  return LANGUAGE_SYSTEMS.get(tag.split('-')[0]);
}
