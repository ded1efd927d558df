// Puts the reason why a page ends into a sentence.
import type { PageEnding } from '../pages/page.js';
import type { BoxReport, ElementReport, EndingReport, ReportNode } from './report.js';

/** Each gets the words for the responsible element, such as `tr.total (line 12)`. */
const SENTENCES: Readonly<Record<PageEnding['reason'], (subject: string) => string>> = {
  'break-before': (subject) => `The page ends because ${subject} forces a break before itself (break-before).`,
  'break-after': (subject) => `The page ends because ${subject} forces a break after itself (break-after).`,
  'page-name': (subject) => `The page ends because ${subject} belongs on a page of another name (page).`,
  section: (subject) => `The page ends because ${subject} starts a section (counter-reset: pages).`,
  'no-room': (subject) => `The page is full: there is no room to start ${subject}.`,
  split: (subject) => `The page is full: ${subject} is split, and continues on the next.`,
  'avoid-inside': (subject) => `The page ends because ${subject} does not fit, and may not be split (break-inside).`,
  'keep-with-next': (subject) => `The page ends early so that ${subject} stays with what follows it.`,
  'widows-orphans': (subject) => `The page ends early to keep lines of ${subject} together (widows, orphans).`,
  'out-of-flow': (subject) => `The flow ends here, but ${subject} is outside it and needs another page.`,
  blank: () => 'The page is blank, so that the next is on the side that a break asks for.',
  'end-of-document': () => 'The document ends here.',
};

/** `element` is undefined if no element is responsible, or an anonymous box is. `body` is the page's. */
export function explainEnding(
  reason: PageEnding['reason'],
  element: ElementReport | undefined,
  body: readonly ReportNode[],
): EndingReport {
  if (element) return { reason, message: SENTENCES[reason](wordsFor(element)), element };
  // An anonymous box has no line, so the element around it stands in.
  const around = reason === 'blank' || reason === 'end-of-document' ? undefined : innermostSplit(body);
  const subject = around ? `an anonymous box in ${wordsFor(around)}` : 'an anonymous box';
  return { reason, message: SENTENCES[reason](subject), element: around };
}

function wordsFor({ name, source }: ElementReport): string {
  return source.line === undefined ? name : `${name} (line ${source.line})`;
}

/** The innermost element that goes on on the next page. */
function innermostSplit(nodes: readonly ReportNode[]): ElementReport | undefined {
  const box = nodes.find((node): node is BoxReport => node.type === 'box' && node.continues === true);
  if (!box) return undefined;
  const { name, tag, id, classes = [], source = {}, children } = box;
  return innermostSplit(children) ?? (tag === undefined ? undefined : { name, tag, id, classes, source });
}
