// Maps HTML elements to ISO 32000-1's standard structure types (§14.8.4): https://www.pdfa.org/resource/iso-32000-pdf/
import type { StyledDocument } from '../../css/styled-document.js';
import type { Role } from '../../graphics/structure.js';
import { PRAWN_LINK } from '../../html/document-parser.js';
import { attribute, childElements, type Element } from '../../html/element.js';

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
  ['math', 'Formula'],
  ['ruby', 'Ruby'],
  ['rt', 'RT'],
]);

/** https://www.w3.org/TR/wai-aria-1.2/#role_definitions and https://www.w3.org/TR/dpub-aria-1.1/#roles */
const ARIA_ROLES = new Map<string, Role | 'heading' | 'none'>(
  (
    [
      ['none', 'none presentation'],
      ['heading', 'heading'],
      ['P', 'paragraph'],
      ['BlockQuote', 'blockquote'],
      ['Caption', 'caption'],
      ['Code', 'code'],
      ['Sect', 'article region main navigation complementary banner contentinfo doc-chapter doc-part doc-appendix'],
      ['Div', 'group'],
      ['L', 'list directory'],
      ['LI', 'listitem'],
      ['Table', 'table grid treegrid'],
      ['TBody', 'rowgroup'],
      ['TR', 'row'],
      ['TH', 'columnheader rowheader'],
      ['TD', 'cell gridcell'],
      ['Figure', 'img image'],
      ['Formula', 'math'],
      ['Note', 'note doc-footnote doc-endnote'],
    ] as const
  ).flatMap(([role, names]) => names.split(' ').map((name) => [name, role] as const)),
);

/** Roles that mean something only inside certain others. In a table that is there for layout, cells are divisions. */
const PARENTS: Partial<Record<Role, readonly Role[]>> = {
  LI: ['L'],
  THead: ['Table'],
  TBody: ['Table'],
  TFoot: ['Table'],
  TR: ['THead', 'TBody', 'TFoot', 'Table'],
  TH: ['TR'],
  TD: ['TR'],
  RT: ['Ruby'],
};

const CONTAINERS = new Set(Object.values(PARENTS).flat());

/** An element's role in a tagged PDF. The content of one with no role belongs to its parent. */
export function roleOf(
  element: Element,
  isPicture: boolean,
  parentRole: Role | undefined,
  styled: StyledDocument,
): Role | undefined {
  const { tag } = element;
  if (tag === 'html' || tag === 'body') return undefined;
  if (isPicture) return ariaRole(element) === 'Formula' ? 'Formula' : 'Figure';
  if (isFootnote(element, styled)) return 'Note';
  const isInline = (node: Element): boolean =>
    /^(?:inline|contents|none|ruby)/.test(styled.stylesOf(node)?.style.display ?? 'none');
  const isLink = tag === 'a' || tag === PRAWN_LINK;
  if (isLink && (attribute(element, 'href') ?? attribute(element, 'anchor')) !== undefined) return 'Link';
  if (tag === 'ol' && attribute(element, 'data-toc-level') !== undefined) return 'TOC';
  if (tag === 'li' && parentRole === 'TOC') return 'TOCI';
  const role = declaredRole(element);
  if (role && (PARENTS[role]?.some((parent) => parent === parentRole) ?? true)) return role;
  if (parentRole && !role && wrapsPartsOf(parentRole, element)) return undefined;
  if (isInline(element)) return undefined;
  return element.children.every((child) => typeof child === 'string' || isInline(child)) ? 'P' : 'Div';
}

export function isFootnote(element: Element, styled: StyledDocument): boolean {
  return styled.stylesOf(element)?.style.float === 'footnote';
}

/** The first of the element's ARIA roles that has a meaning here. */
export function ariaRole(element: Element): Role | 'heading' | 'none' | undefined {
  const names = attribute(element, 'role')?.toLowerCase().split(/\s+/);
  return names?.map((name) => ARIA_ROLES.get(name)).find(Boolean);
}

function declaredRole(element: Element): Role | undefined {
  const native = ROLES.get(element.tag);
  const role = ariaRole(element) ?? native;
  if (role === 'none') return undefined;
  if (role === 'TBody' && (native === 'THead' || native === 'TFoot')) return native;
  if (role !== 'heading' && !/^H\d/.test(role ?? '')) return role;
  const level = Number.parseInt(attribute(element, 'aria-level') ?? '', 10);
  if (level >= 1) return `H${Math.min(level, 6)}` as Role;
  return native && /^H\d/.test(native) ? native : 'H2';
}

/** Whether the element only groups the items, rows or cells of what is around it, as a `<div>` in a list may. */
function wrapsPartsOf(container: Role, element: Element): boolean {
  if (!CONTAINERS.has(container)) return false;
  return childElements(element).some((child) => {
    const role = declaredRole(child);
    return role ? PARENTS[role]?.includes(container) : wrapsPartsOf(container, child);
  });
}

/** What a `<th>` heads: as its `scope` says, or else a row if that row has data cells. */
export function headerScope(cell: Element): 'Row' | 'Column' {
  const scope = (attribute(cell, 'scope') ?? attribute(cell, 'role')?.match(/\w+header/i)?.[0])?.toLowerCase();
  if (scope) return scope.startsWith('row') ? 'Row' : 'Column';
  const row = cell.parent;
  const hasData = row?.children.some((child) => typeof child !== 'string' && child.tag === 'td');
  return hasData && row?.parent?.tag !== 'thead' ? 'Row' : 'Column';
}
