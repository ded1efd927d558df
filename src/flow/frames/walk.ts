// The ways to look through a tree of frames.
import type { ChildItem, Frame, Item } from './frame.js';

/** All coordinates count from where the walk began. `State` is what a frame hands down to its items. */
export interface FrameVisitor<State> {
  /** Gets a frame and its top left corner. Returns false to skip what is in it. */
  enter(frame: Frame, x: number, y: number, outer: State): State | false;
  /** Gets each item that is not a frame, with the place of its own `x` and `y`. */
  leaf?(item: Exclude<Item, ChildItem>, x: number, y: number, state: State): void;
}

/** Visits a frame and all in it, in the order of the items. Transforms are not applied. */
export function walkFrames<State>(frame: Frame, outer: State, visitor: FrameVisitor<State>, x = 0, y = 0): void {
  const state = visitor.enter(frame, x, y, outer);
  if (state === false) return;
  const left = x + frame.originX;
  const top = y + frame.originY;
  for (const item of frame.items) {
    if (item.kind === 'child') walkFrames(item.frame, state, visitor, left + item.x, top + item.y);
    else visitor.leaf?.(item, left + item.x, top + item.y, state);
  }
}

/** Whether the frame, or one at any depth in it, passes the test. */
export function someFrame(frame: Frame, test: (frame: Frame) => boolean): boolean {
  return test(frame) || frame.items.some((item) => item.kind === 'child' && someFrame(item.frame, test));
}
