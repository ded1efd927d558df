// `headerTemplate` and `footerTemplate`, in the surroundings that Chromium gives them.
import { type DefaultTreeAdapterTypes, defaultTreeAdapter, parseFragment, serialize } from 'parse5';
import type { ConvertOptions } from '../../convert/options/options.js';

/** What the classes `url` and `date` show. */
export interface PrintFacts {
  readonly url?: string;
  readonly date?: Date;
  readonly locale?: string;
  readonly timeZone?: string;
}

/**
 * Programs rely on these names, as in `#header { padding: 0 }`, and on the rest of what was measured in Chromium: text
 * is one pixel high unless it has a size, and stands 15pt from the sheet's edge.
 */
const SURROUNDINGS = `
  html { font: 1px sans-serif; height: 100% }
  body { margin: 0; height: 100%; display: flex; flex-direction: column }
  #header, #footer { display: flex; flex: none; height: 100% }
  #header { padding-top: 15pt; align-items: flex-start }
  #footer { padding-bottom: 15pt; align-items: flex-end }
  .text { font-size: 8pt; white-space: nowrap; overflow: hidden; text-overflow: ellipsis }
  .left { flex: none; padding: 0 6pt 0 24pt }
  .right { flex: none; padding: 0 24pt 0 6pt }
  .center { flex: auto; padding: 0 24pt; text-align: center }
  .grow { flex: auto }`;

/** Chromium hides its own lines where the margin is too low for them. This collapses them there. */
const IF_ROOM = 'style="max-height: calc((100% - 32px) * 1000)"';
const DEFAULT_HEADER = `<div class="text left date" ${IF_ROOM}></div><div class="text center title" ${IF_ROOM}></div>`;
const DEFAULT_FOOTER = `<div class="text left grow url" ${IF_ROOM}></div><div class="text right" ${IF_ROOM}><span class="pageNumber"></span>/<span class="totalPages"></span></div>`;

/** Replaces what the elements of these classes hold. With an empty text, the engine fills the element in. */
function filled(template: string, texts: Readonly<Record<string, string>>): string {
  const fragment = parseFragment(template);
  const visit = (parent: DefaultTreeAdapterTypes.ParentNode): void => {
    for (const element of parent.childNodes.filter(defaultTreeAdapter.isElementNode)) {
      const classes = element.attrs.find(({ name }) => name === 'class')?.value.split(/\s+/);
      const field = classes?.find((name) => Object.hasOwn(texts, name));
      if (field === undefined) visit(element);
      else {
        element.childNodes = [];
        defaultTreeAdapter.insertText(element, texts[field]);
      }
    }
  };
  visit(fragment);
  return serialize(fragment);
}

/** Chromium has both templates in one document, so each gets the style sheets of the other. */
function sheetsOf(template: string): string {
  return template.match(/<style\b[^<>]*>[^<]*(?:<(?!\/?style)[^<]*)*<\/style>/gi)?.join('') ?? '';
}

export function bandsOf(
  headerTemplate: string | undefined,
  footerTemplate: string | undefined,
  { url = 'about:blank', date = new Date(), locale = 'en-US', timeZone }: PrintFacts,
): Pick<ConvertOptions, 'header' | 'footer' | 'headerLayout'> {
  const templates = [headerTemplate || DEFAULT_HEADER, footerTemplate || DEFAULT_FOOTER];
  // Loading a locale's formats takes as long as a conversion.
  const time = /\bdate\b/.test(templates.join())
    ? date.toLocaleString(locale, { dateStyle: 'short', timeStyle: 'short', timeZone })
    : '';
  const head = `<!doctype html><style>${SURROUNDINGS}</style>`;
  const [header, footer] = templates.map((template) => filled(template, { url, date: time, title: '' }));
  return {
    headerLayout: 'sheet',
    header: `${head}<div id="header">${header}</div>${sheetsOf(footer)}`,
    footer: `${head}${sheetsOf(header)}<body style="justify-content: flex-end"><div id="footer">${footer}</div>`,
  };
}
