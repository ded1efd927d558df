// A picture that no page can hold is cut into slices, so that none of it is lost.
// https://drafts.csswg.org/css-break-3/#monolithic
import type { ReplacedBox } from '../../boxes/box.js';
import { bareSource, blockBox } from '../../boxes/content.js';
import { anonymousStyle, deriveStyle } from '../../css/compute-style.js';
import { childItem, type Frame, makeFrame, Sliced } from '../frames/frame.js';
import type { ResumeBase } from '../model/resume.js';
import { fits, type Laid, type Room } from '../model/space.js';

export interface PictureResume extends ResumeBase<'picture'> {
  /** How much of the picture's height earlier pages hold. */
  readonly consumed: number;
}

/** Less than a pixel comes of rounding, and is not worth a page. */
const SLIVER = 1;

/** A window on the picture, as tall as the room allows. */
export function slicePicture(box: ReplacedBox, whole: Frame, room: Room | undefined, consumed: number): Laid {
  const left = whole.height - consumed;
  const isLast = !room || fits(left - SLIVER, room);
  // Each page takes at least a pixel, so that the picture ends some time.
  const height = isLast ? left : Math.max(1, room.left);
  const style = deriveStyle(anonymousStyle(box.style, 'block'), { overflowY: 'clip' });
  const frame = makeFrame({
    box: blockBox(bareSource(style, box.treeOrder), []),
    width: whole.width,
    height,
    sliced: (consumed > 0 ? Sliced.top : 0) | (isLast ? 0 : Sliced.bottom),
    items: [childItem(whole, 0, -consumed, 'block')],
  });
  const stop = { reason: 'split', origin: box.origin } as const;
  return { frame, resume: isLast ? undefined : { kind: 'picture', stop, consumed: consumed + height } };
}

/** Whether a picture that has to start in this room is cut. */
export function isCut(height: number, room: Room | undefined): boolean {
  return room !== undefined && !room.mayOverflow && !fits(height - SLIVER, room);
}
