import type { Box } from '../../boxes/box.js';
import { layoutBlockContent } from '../block/formatting-root.js';
import { layoutTurnedContent } from '../block/turned-text.js';
import { hasColumns } from '../columns/column-sizes.js';
import { layoutColumnsContent } from '../columns/layout-columns.js';
import { layoutFieldset } from '../container/fieldset.js';
import { layoutContainer } from '../container/layout-container.js';
import { layoutFlexContent } from '../flex/layout-flex.js';
import type { Frame } from '../frames/frame.js';
import { layoutGridContent } from '../grid/layout-grid.js';
import { layoutFormulaContent } from '../math/layout-formula.js';
import type { Resume } from '../model/resume.js';
import type { Laid, Space } from '../model/space.js';
import { flowResume, withPositioned } from '../positioned/containing-block.js';
import { layoutReplaced } from '../sizing/replaced.js';
import { layoutTable } from '../table/layout-table.js';
import { cachedLayout } from './layout-cache.js';

/** Lays out any box as a formatting context of its own, with the positioned boxes that it contains. */
export function layoutBox(box: Box, space: Space, from?: Resume): Laid | undefined {
  return cachedLayout(box, space, from, layoutAfresh);
}

/** The whole box in one frame, whatever room there is. */
export function measureBox(box: Box, space: Space): Frame {
  return (layoutBox(box, space.room ? { ...space, room: undefined } : space) as Laid).frame;
}

function layoutAfresh(box: Box, space: Space, from?: Resume): Laid | undefined {
  space.context.poll?.();
  const flow = flowResume(from);
  const laid = box.legend ? layoutFieldset(box, box.legend, space, flow, layoutByKind) : layoutByKind(box, space, flow);
  return laid && withPositioned(laid, space, from);
}

function layoutByKind(box: Box, space: Space, from?: Resume): Laid | undefined {
  switch (box.kind) {
    case 'replaced':
      return layoutReplaced(box, space, from);
    case 'table':
      return layoutTable(box, space, from);
    case 'flex':
      return layoutContainer(box, space, from, box.formula ? layoutFormulaContent : layoutFlexContent);
    case 'grid':
      return layoutContainer(box, space, from, layoutGridContent);
    case 'block':
      if (box.style.writingMode !== 'horizontal-tb') return layoutContainer(box, space, from, layoutTurnedContent);
      return layoutContainer(box, space, from, hasColumns(box.style) ? layoutColumnsContent : layoutBlockContent);
  }
}
