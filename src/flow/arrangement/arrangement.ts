// Flex and grid layout first arrange their items as if on one endless page.
import type { Box } from '../../boxes/box.js';
import type { Frame, Placeholder } from '../frames/frame.js';
import type { KeptSpace } from '../model/space.js';

export interface ArrangedItem {
  readonly box: Box;
  /** The space that gave the frame. */
  readonly space: KeptSpace;
  readonly frame: Frame;
  readonly x: number;
  readonly y: number;
  /** The flex line or grid area that it stands in. Items whose slots start together move to a new page together. */
  readonly slotTop: number;
  readonly slotBottom: number;
  readonly marginBottom: number;
  readonly fillsSlot: boolean;
}

export interface Arrangement {
  /** In painting order. */
  readonly items: readonly ArrangedItem[];
  readonly placeholders: readonly Placeholder[];
  readonly height: number;
  readonly firstBaseline: number | undefined;
  readonly lastBaseline: number | undefined;
}
