// Positioned boxes that start on a later page. Some report tools place every word so, and no page may look at them all.
import type { Placeholder } from '../../flow/index.js';

/** The boxes that one page left for later ones, from the nearest to the furthest. */
export interface DistantBoxes {
  readonly boxes: readonly Placeholder[];
  /** The first that no page has reached. */
  readonly next: number;
  /** The height of the pages since. */
  readonly passed: number;
}

/** From the top of the page after the one that left it. */
function distanceOf({ rest }: Placeholder): number {
  return rest?.top ?? 0;
}

export function withDistant(queues: readonly DistantBoxes[], boxes: readonly Placeholder[]): readonly DistantBoxes[] {
  if (boxes.length === 0) return queues;
  return [...queues, { boxes: boxes.toSorted((a, b) => distanceOf(a) - distanceOf(b)), next: 0, passed: 0 }];
}

/** Takes out the boxes that start on a page of this height, each with its `y` there. */
export function reachDistant(
  queues: readonly DistantBoxes[],
  height: number,
): { reached: Placeholder[]; distant: DistantBoxes[] } {
  const reached: Placeholder[] = [];
  const distant: DistantBoxes[] = [];
  for (let { boxes, next, passed } of queues) {
    for (; next < boxes.length && distanceOf(boxes[next]) - passed < height; next++) {
      reached.push({ ...boxes[next], y: distanceOf(boxes[next]) - passed });
    }
    if (next < boxes.length) distant.push({ boxes, next, passed: passed + height });
  }
  return { reached, distant };
}
