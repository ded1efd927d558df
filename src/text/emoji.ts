// https://www.unicode.org/reports/tr51/#Presentation_Style

/** How a cluster is to look. A variation selector makes that a demand, which overrules the order of `font-family`. */
export type Presentation = 'text' | 'emoji' | 'text-demanded' | 'emoji-demanded';

export const PRESENTATION_SELECTORS = /\ufe0e|\ufe0f/g;

/** Below this, only a cluster of several characters can be an emoji. */
const FIRST_EMOJI = '\u231a';

export function presentationOf(cluster: string): Presentation {
  if ((cluster.length === 1 && cluster < FIRST_EMOJI) || !/^\p{Emoji}/u.test(cluster)) return 'text';
  if (cluster.includes('\ufe0e')) return 'text-demanded';
  if (cluster.includes('\ufe0f')) return 'emoji-demanded';
  return /\p{Emoji_Presentation}|\u20e3|\u200d\p{Emoji}/u.test(cluster) ? 'emoji' : 'text';
}

/** Whether an emoji is made of several, as a flag, a keycap, a family or a skin tone is. */
export function isSequence(cluster: string): boolean {
  return [...cluster.replaceAll('\ufe0f', '')].length > 1;
}
