import type { Canvas } from '../graphics/canvas.js';
import { type RoundedRect, rectPath } from '../graphics/shapes.js';

/** A clip and those around it. */
export interface Clip {
  readonly shape: RoundedRect;
  readonly outer: Clip | undefined;
}

export interface Drawing {
  readonly clip: Clip | undefined;
  readonly draw: (canvas: Canvas) => void;
  /** The frame or item that it draws, or the list that it plays, or a function that gives that. The audit learns from this what lies on top. */
  readonly subject?: object;
}

/** Drawings in painting order. Lists nest, so that joining them copies nothing. */
export type DisplayList = (Drawing | DisplayList)[];

/** What the list draws, from the bottom to the top. */
export function subjectsOf(list: DisplayList, found: object[] = []): object[] {
  for (const entry of list) {
    const given = Array.isArray(entry) ? entry : entry.subject;
    const subject: object | undefined = typeof given === 'function' ? given() : given;
    if (Array.isArray(subject)) subjectsOf(subject, found);
    else if (subject) found.push(subject);
  }
  return found;
}

/** Draws the list. A clip is set once for all the neighbours that share it, and never if nothing is drawn in it. */
export function play(list: DisplayList, canvas: Canvas): void {
  const active: Clip[] = [];
  const switchTo = (clip: Clip | undefined): void => {
    if (clip === active.at(-1)) return;
    const wanted: Clip[] = [];
    for (let link = clip; link; link = link.outer) wanted.unshift(link);
    for (; active.length > 0 && active.at(-1) !== wanted[active.length - 1]; active.pop()) canvas.restore();
    for (const link of wanted.slice(active.length)) {
      canvas.save();
      canvas.clip(rectPath(link.shape));
      active.push(link);
    }
  };
  const playAll = (entries: DisplayList): void => {
    for (const entry of entries) {
      if (Array.isArray(entry)) playAll(entry);
      else {
        switchTo(entry.clip);
        entry.draw(canvas);
      }
    }
  };
  playAll(list);
  switchTo(undefined);
}
