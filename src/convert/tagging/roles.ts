// Maps HTML elements to ISO 32000-1's standard structure types (§14.8.4): https://www.pdfa.org/resource/iso-32000-pdf/
import type { StyledDocument } from '../../css/styled-document.js';
import type { Role } from '../../graphics/structure.js';
import { attribute, type Element } from '../../html/element.js';

const ROLES = new Map<string, Role>([
  ...([1, 2, 3, 4, 5, 6] as const).map((level): [string, Role] => [`h${level}`, `H${level}`]),
  ['p', 'P'],
  ['blockquote', 'BlockQuote'],
  ['section', 'Sect'],
  ['article', 'Sect'],
  ['ul', 'L'],
  ['ol', 'L'],
  ['menu', 'L'],
  ['li', 'LI'],
  ['table', 'Table'],
  ['caption', 'Caption'],
  ['figcaption', 'Caption'],
  ['thead', 'THead'],
  ['tbody', 'TBody'],
  ['tfoot', 'TFoot'],
  ['tr', 'TR'],
  ['th', 'TH'],
  ['td', 'TD'],
]);

/** Roles that mean something only inside certain others. In a table that is there for layout, cells are divisions. */
const PARENTS: Partial<Record<Role, readonly Role[]>> = {
  LI: ['L'],
  THead: ['Table'],
  TBody: ['Table'],
  TFoot: ['Table'],
  TR: ['THead', 'TBody', 'TFoot', 'Table'],
  TH: ['TR'],
  TD: ['TR'],
};

/** An element's role in a tagged PDF. The content of one with no role belongs to its parent. */
export function roleOf(
  element: Element,
  isPicture: boolean,
  parentRole: Role | undefined,
  styled: StyledDocument,
): Role | undefined {
  const { tag } = element;
  if (isPicture) return 'Figure';
  if (tag === 'html' || tag === 'body') return undefined;
  const isInline = (node: Element): boolean =>
    /^(?:inline|contents|none)/.test(styled.stylesOf(node)?.style.display ?? 'none');
  if (attribute(element, 'href') !== undefined || attribute(element, 'anchor') !== undefined) return 'Link';
  if (tag === 'ol' && attribute(element, 'data-toc-level') !== undefined) return 'TOC';
  if (tag === 'li' && parentRole === 'TOC') return 'TOCI';
  const role = /^(?:presentation|none)$/.test(attribute(element, 'role') ?? '') ? undefined : ROLES.get(tag);
  if (role && (PARENTS[role]?.some((parent) => parent === parentRole) ?? true)) return role;
  if (isInline(element)) return undefined;
  return element.children.every((child) => typeof child === 'string' || isInline(child)) ? 'P' : 'Div';
}

/** What a `<th>` heads: as its `scope` says, or else a row if that row has data cells. */
export function headerScope(cell: Element): 'Row' | 'Column' {
  const scope = attribute(cell, 'scope')?.toLowerCase();
  if (scope) return scope.startsWith('row') ? 'Row' : 'Column';
  const row = cell.parent;
  const hasData = row?.children.some((child) => typeof child !== 'string' && child.tag === 'td');
  return hasData && row?.parent?.tag !== 'thead' ? 'Row' : 'Column';
}
