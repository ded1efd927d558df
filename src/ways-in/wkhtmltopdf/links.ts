// Each object has ids of its own, and a link to another input leads into the PDF.
import { type Effect, relay } from '../../graphics/effects/relay.js';
import { attribute, type HtmlDocument } from '../../html/element.js';
import { baseUrlOf, percentDecoded } from '../../html/links.js';
import type { PageSettings } from './settings.js';

/** Marks a link whose anchor has its name in the whole file already. */
const IN_FILE = 'scampi-file:';

/** The name in the whole file of an id in an object. The empty id is the object's top. */
export function anchorIn(object: number | 'band', id: string): string {
  return `${object}/${id}`;
}

export function hrefTo(anchor: string): string {
  return `#${IN_FILE}${anchor.replaceAll('%', '%25')}`;
}

/** Gives the anchors and links of an object's drawing their names in the whole file. */
export function linkScopeOf(object: number | 'band', { internalLinks, externalLinks }: PageSettings): Effect {
  const inFile = (id: string): string => (id.startsWith(IN_FILE) ? id.slice(IN_FILE.length) : anchorIn(object, id));
  return relay((canvas) => ({
    anchor: (id, x, y) => canvas.anchor(anchorIn(object, id), x, y),
    link(area, target, details) {
      const isInternal = 'anchor' in target;
      if (isInternal ? internalLinks : externalLinks)
        canvas.link(area, isInternal ? { anchor: inFile(target.anchor) } : target, details);
    },
  }));
}

/** Leads the links to inputs into the PDF. `addresses` has one entry for each object, and `own` is the index of this document's. */
export function linkInputs(document: HtmlDocument, own: number, addresses: readonly (URL | undefined)[]): void {
  const written = baseUrlOf(document) ?? '';
  const base = URL.canParse(written, addresses[own]?.href) ? new URL(written, addresses[own]).href : undefined;
  const pages = addresses.map((address) => address?.href.split('#')[0]);
  for (const element of document.elements) {
    const href = element.tag === 'a' ? attribute(element, 'href')?.trim() : undefined;
    if (!href || href.startsWith('#') || !URL.canParse(href, base)) continue;
    const url = new URL(href, base);
    const page = url.href.split('#')[0];
    const object = pages[own] === page ? own : pages.indexOf(page);
    if (object < 0) continue;
    const target = hrefTo(anchorIn(object, percentDecoded(url.hash.slice(1))));
    const others = element.attributes.filter(({ name }) => name !== 'href');
    Object.assign(element, { attributes: [{ name: 'href', value: target }, ...others] });
  }
}
