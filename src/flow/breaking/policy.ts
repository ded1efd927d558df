// Scampi's own choices about pages, where CSS Fragmentation leaves them open.
// https://drafts.csswg.org/css-break/#unforced-breaks
import type { Room } from '../model/space.js';

/**
 * Whether `y` lies past the middle of the room. What starts lower than that may move to the next page even if only a
 * margin or a caption stands above it, since it gains much room there. What starts higher stays, or the page would be
 * left nearly blank for little gain.
 */
export function isPastMidPage(room: Room | undefined, y: number): boolean {
  return room !== undefined && y > 0 && y > room.left / 2;
}

/** Whether a break at `y` would leave over a quarter of the page empty. Large boxes are split to avoid that. */
export function leavesMuchEmpty(room: Room, y: number): boolean {
  return room.left - y > room.whole / 4;
}

/** The most of each page that may go to what repeats: a table's head and foot, or cloned borders and padding. */
export function roomForRepeats(room: Room | undefined): number {
  return (room?.whole ?? 0) / 2;
}

/** Whether a box is so nearly as tall as the page that it stands for the screen, or for a sheet of paper. */
export function isPageSized(height: number, pageHeight: number): boolean {
  return height >= pageHeight * 0.8;
}
