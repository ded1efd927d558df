import type { Box, Fragment, Paragraph, TableSection } from '../box.js';
import { changedBox } from '../text-cell.js';

type Replace = (text: string) => string;

/** A copy of the section with all its text passed through `replace`. */
export function replaceText(section: TableSection, replace: Replace): TableSection {
  const rows = section.rows.map((row) => ({ ...row, cells: row.cells.map((cell) => inBox(cell, replace)) }));
  return { ...section, rows };
}

function inBox<B extends Box | Paragraph>(box: B, replace: Replace): B {
  switch (box.kind) {
    case 'replaced':
      return box;
    case 'paragraph': {
      const replaced = (fragment: Fragment): Fragment => inFragment(fragment, replace);
      return { ...box, fragments: box.fragments.map(replaced), firstLine: box.firstLine?.map(replaced) };
    }
    case 'table':
      return {
        ...box,
        captions: box.captions.map((caption) => inBox(caption, replace)),
        bodies: box.bodies.map((body) => replaceText(body, replace)),
      };
    default:
      return changedBox<Box>(box, {
        children: box.children.map((child) => inBox(child, replace)),
      } as Partial<Box>) as B;
  }
}

function inFragment(fragment: Fragment, replace: Replace): Fragment {
  if (fragment.kind === 'text') return { ...fragment, text: replace(fragment.text) };
  return fragment.kind === 'box' ? { ...fragment, box: inBox(fragment.box, replace) } : fragment;
}
