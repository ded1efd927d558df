import type { BoxTree } from '../../boxes/box-tree.js';
import type { FlowContext, Room } from '../../flow/index.js';
import { type Body, type BodyStart, layoutBody } from './page-body.js';

/** Taller than any page. Layout subtracts from a room, so it cannot be infinite. */
const ENDLESS: Room = { left: 2 ** 24, whole: 2 ** 24, atTop: true, kind: 'page' };

/**
 * Lays a document out on a page that is not its own, as `Document` does. The frame is as tall as its content, and fixed
 * boxes show once. If nothing fits a room that is not `atTop`, `next` is the start again. Only a forced break ends a body
 * that has no room.
 */
export function layoutInBounds(
  tree: BoxTree,
  start: BodyStart,
  context: FlowContext,
  width: number,
  room = ENDLESS,
): Body {
  const space = { width, height: room.left, context, isRoll: false, footnoteStyle: undefined, partOf: room };
  return layoutBody({ ...tree, fixed: [] }, start, space);
}
