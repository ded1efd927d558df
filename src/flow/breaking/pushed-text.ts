// A relative offset applies after page breaks are chosen, so it could move text off the page.
// https://drafts.csswg.org/css-break-3/#transforms
import type { Frame } from '../frames/frame.js';
import { walkFrames } from '../frames/walk.js';
import { fits, type Room } from '../model/space.js';
import { isPastMidPage } from './policy.js';

/** Whether the offset moves text or a picture past the foot of the room, and an earlier break would cure that. */
export function pushesTextOff(frame: Frame, top: number, offset: number, room: Room): boolean {
  if (offset <= 0 || fits(top + offset + frame.reachBottom, room)) return false;
  // The offset applies on each page, so a large one would leave little of any.
  if (isPastMidPage({ ...room, left: room.whole }, offset)) return false;
  let lowest = 0;
  walkFrames(frame, true, {
    enter({ box, height }, _x, y) {
      if (box?.kind === 'replaced') lowest = Math.max(lowest, y + height);
      return true;
    },
    leaf(item, _x, y) {
      if (item.kind === 'text') lowest = Math.max(lowest, y + item.font.descent);
    },
  });
  return lowest > 0 && !fits(top + offset + lowest, room);
}
