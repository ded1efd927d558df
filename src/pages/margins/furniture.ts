// Which header, footer and margin boxes a page gets.
import type { Box } from '../../boxes/box.js';
import { isConstant } from '../../boxes/paged/margin-box.js';
import type { PageStyles } from '../../css/cascade/page-styles.js';
import type { Folio } from '../numbering.js';

/** What the options of these names put on every page. */
export interface Furniture {
  readonly header?: Box;
  readonly footer?: Box;
  readonly watermark?: Box;
  /** These replace the header and the footer on a section's first page. A key with no box leaves that page without. */
  readonly firstHeader?: Box;
  readonly firstFooter?: Box;
}

export function furnitureOn({ position, isBetweenSections }: Folio, furniture: Furniture): Furniture {
  const { watermark } = furniture;
  if (isBetweenSections) return { watermark };
  if (position > 1) return furniture;
  return {
    header: 'firstHeader' in furniture ? furniture.firstHeader : furniture.header,
    footer: 'firstFooter' in furniture ? furniture.firstFooter : furniture.footer,
    watermark,
  };
}

/** A page between sections has no number, and must not show the running header of either. */
export function marginStylesOn({ isBetweenSections }: Folio, styles: PageStyles): PageStyles {
  if (!isBetweenSections) return styles;
  return { ...styles, marginBoxes: new Map([...styles.marginBoxes].filter(([, style]) => isConstant(style))) };
}
