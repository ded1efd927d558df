// What passes between a block and the children that it stacks.
import type { Box, Paragraph } from '../../boxes/box.js';
import type { Item } from '../frames/frame.js';
import type { Resume } from '../model/resume.js';
import type { Content, ForcedBreak } from '../model/space.js';
import type { Floats } from './floats.js';
import type { Strut } from './margins.js';

/** How the children's margins meet those of their parent. */
export interface MarginJoins {
  /** The first margins have been counted above the parent, or dropped at a break. */
  readonly spent: boolean;
  /** The box at which that ends, because it has clearance. */
  readonly cleared: Box | undefined;
  /** The last margin collapses with the parent's bottom margin. */
  readonly passesBottom: boolean;
}

/** The joins of a block that starts a formatting context. */
export const CONTAINED: MarginJoins = { spent: false, cleared: undefined, passesBottom: false };

/** The lines of each paragraph, in order. They are counted only under a `line-clamp`. */
export type LineCounts = readonly { readonly paragraph: Paragraph; readonly count: number }[];

/** How far the flow has come. */
export interface Cursor {
  /** The last edge that margins do not collapse across. */
  readonly y: number;
  /** The margins below that edge, which the next child's will collapse with. */
  readonly strut: Strut;
  /** The margins here were already counted above the parent, or dropped at a page break. */
  readonly spent: boolean;
  /** The strut began at an empty box with clearance, and so stays inside the parent. */
  readonly held: boolean;
}

/** What placing one child gives. */
export interface Step {
  readonly items: readonly Item[];
  readonly cursor: Cursor;
  /** Those of the formatting context, with any that the child has added. */
  readonly floats: Floats;
  /** It places nothing, and only adds floats that wait for the next page. */
  readonly onlyWaits?: boolean;
  /** How many of the next siblings it has dealt with too. */
  readonly moreChildren?: number;
  readonly firstBaseline?: number;
  readonly lastBaseline?: number;
  readonly lineCounts?: LineCounts;
  readonly resume?: Resume;
  readonly forcedBreak?: ForcedBreak;
}

export interface FlowContent extends Content {
  readonly lineCounts?: LineCounts;
  readonly trailing: Strut;
  readonly floats: Floats;
}
