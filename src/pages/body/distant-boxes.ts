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

/** Past this many, the latest queues are merged while they are of like length. So only a few more can gather. */
const FEW_QUEUES = 8;

export function withDistant(queues: readonly DistantBoxes[], boxes: readonly Placeholder[]): readonly DistantBoxes[] {
  if (boxes.length === 0) return queues;
  const kept = [...queues];
  let merged = boxes;
  for (let last = kept.at(-1); last && kept.length >= FEW_QUEUES; last = kept.at(-1)) {
    if (last.boxes.length - last.next > 2 * merged.length) break;
    merged = [...stillDistant(last), ...merged];
    kept.pop();
  }
  return [...kept, { boxes: merged.toSorted((a, b) => distanceOf(a) - distanceOf(b)), next: 0, passed: 0 }];
}

/** With their distances from the next page. */
function stillDistant({ boxes, next, passed }: DistantBoxes): Placeholder[] {
  return boxes.slice(next).map((at) => ({ ...at, rest: at.rest && { ...at.rest, top: at.rest.top - passed } }));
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
