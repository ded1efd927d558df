// Puts the reason why a page ends into a sentence.
import type { PageEnding } from '../pages/page.js';
import type { ElementReport, EndingReport } from './report.js';

/** Each gets the words for the responsible element, such as `tr.total (line 12)`. */
const SENTENCES: Readonly<Record<PageEnding['reason'], (subject: string) => string>> = {
  'break-before': (subject) => `The page ends because ${subject} forces a break before itself (break-before).`,
  'break-after': (subject) => `The page ends because ${subject} forces a break after itself (break-after).`,
  'page-name': (subject) => `The page ends because ${subject} belongs on a page of another name (page).`,
  section: (subject) => `The page ends because ${subject} starts a section (counter-reset: pages).`,
  'no-room': (subject) => `The page is full: ${subject} does not fit, and starts on the next.`,
  split: (subject) => `The page is full: ${subject} is split, and goes on on the next.`,
  'avoid-inside': (subject) => `The page ends because ${subject} does not fit, and may not be split (break-inside).`,
  'keep-with-next': (subject) => `The page ends early so that ${subject} stays with what follows it.`,
  'widows-orphans': (subject) => `The page ends early to keep lines of ${subject} together (widows, orphans).`,
  'out-of-flow': (subject) => `The flow ends here, but ${subject} is outside it and needs another page.`,
  blank: () => 'The page is blank, so that the next is on the side that a break asks for.',
  'end-of-document': () => 'The document ends here.',
};

export function explainEnding(reason: PageEnding['reason'], element: ElementReport | undefined): EndingReport {
  return { reason, message: SENTENCES[reason](subjectOf(element)), element };
}

function subjectOf(element: ElementReport | undefined): string {
  if (!element) return 'an anonymous box';
  const { name, source } = element;
  return source.line === undefined ? name : `${name} (line ${source.line})`;
}
