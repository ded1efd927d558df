// References from one element to another: https://www.w3.org/TR/SVG2/linking.html

import { checkLimit } from '../core/limits.js';
import type { LinkTarget } from '../graphics/canvas.js';
import { attribute, changedElement, childElements, type Element, type HtmlDocument } from '../html/element.js';
import { baseUrlOf, linkTarget } from '../html/links.js';
import { type SvgEnvironment, svgChildren } from './context.js';

interface DocumentIndex {
  readonly ids: ReadonlyMap<string, Element>;
  readonly baseUrl: string | undefined;
}

const indexes = new WeakMap<HtmlDocument, DocumentIndex>();

function indexOf({ styled: { document } }: SvgEnvironment): DocumentIndex {
  let index = indexes.get(document);
  if (!index) {
    const ids = new Map<string, Element>();
    for (const element of document.elements) {
      const id = element.namespace === 'svg' ? attribute(element, 'id') : undefined;
      if (id !== undefined && !ids.has(id)) ids.set(id, element);
    }
    index = { ids, baseUrl: baseUrlOf(document) };
    indexes.set(document, index);
  }
  return index;
}

/** Looks in the whole document: icons are often symbols in another, hidden `svg`. */
export function elementById(id: string, environment: SvgEnvironment): Element | undefined {
  return indexOf(environment).ids.get(id);
}

export function linkOf(element: Element, environment: SvgEnvironment): LinkTarget | undefined {
  const href = hrefOf(element);
  return href ? linkTarget(href, indexOf(environment).baseUrl, environment.warn, element) : undefined;
}

export function hrefOf(element: Element): string | undefined {
  return (attribute(element, 'href') ?? attribute(element, 'xlink:href'))?.trim();
}

export function hrefTarget(element: Element, environment: SvgEnvironment): Element | undefined {
  const href = hrefOf(element);
  return href?.startsWith('#') ? elementById(href.slice(1), environment) : undefined;
}

/** A gradient or pattern with the attributes and children that it takes from its templates (SVG 2 §14.1.1). */
export function withTemplates(element: Element, environment: SvgEnvironment): { merged: Element; content: Element } {
  const chain = new Set<Element>();
  for (let link: Element | undefined = element; link && !chain.has(link); link = hrefTarget(link, environment)) {
    chain.add(link);
    checkLimit(environment.limits, 'nestingDepth', chain.size, 'A chain of SVG templates');
  }
  const links = [...chain];
  return {
    merged: changedElement(element, { attributes: links.flatMap((link) => link.attributes) }),
    content: links.find((link) => svgChildren(link).length > 0) ?? element,
  };
}

/** Refuses a drawing whose `use` elements multiply or form a circle, by counting the copies without making them. */
export function checkExpansion(root: Element, environment: SvgEnvironment, subject: string): void {
  const { limits } = environment;
  const counts = new Map<Element, number>();
  const count = (element: Element, depth: number): number => {
    const known = counts.get(element);
    if (known !== undefined) return known;
    checkLimit(limits, 'nestingDepth', depth, subject);
    // If the element is reached again before its count is known, it refers to itself, and so counts as infinite.
    counts.set(element, Infinity);
    const target = element.tag === 'use' ? hrefTarget(element, environment) : undefined;
    const children = target ? [target] : childElements(element);
    const total = children.reduce((sum, child) => sum + count(child, depth + 1), 1);
    counts.set(element, total);
    return total;
  };
  const total = count(root, 0);
  checkLimit(limits, 'svgElements', total, total === Infinity ? `${subject}, whose <use> refers to itself,` : subject);
}
