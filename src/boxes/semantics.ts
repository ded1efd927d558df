import type { LinkTarget } from '../graphics/canvas.js';
import { PRAWN_LINK } from '../html/document-parser.js';
import { attribute, type Element } from '../html/element.js';
import { linkTarget } from '../html/links.js';
import type { Semantics } from './box.js';
import type { BuildContext } from './build-context.js';

export function semanticsOf(context: BuildContext, element: Element): Semantics | undefined {
  const control = context.environment.fields?.fieldOf(element);
  if (control) return { anchor: attribute(element, 'id') || undefined, field: control };
  if (element.attributes.length === 0) return linkOnly(context.surroundings.inlineLink);
  const isLink = element.tag === 'a' || element.tag === PRAWN_LINK;
  const link = (isLink ? linkOf(context, element) : undefined) ?? context.surroundings.inlineLink;
  const anchor = attribute(element, 'id') || (isLink && attribute(element, 'name')) || undefined;
  const alt = element.tag === 'svg' ? attribute(element, 'aria-label') : attribute(element, 'alt');
  if (anchor && anchor === context.environment.signatureId) return { link, anchor, alt, field: { kind: 'signature' } };
  return link || anchor || alt ? { link, anchor, alt } : undefined;
}

export function linkOnly(link: LinkTarget | undefined): Semantics | undefined {
  return link && { link, anchor: undefined, alt: undefined };
}

function linkOf({ baseUrl, environment }: BuildContext, element: Element): LinkTarget | undefined {
  const href = attribute(element, 'href');
  if (href !== undefined) return linkTarget(href, baseUrl, environment.warn, element);
  const anchor = attribute(element, 'anchor');
  return anchor ? { anchor } : undefined;
}
