// A group of fixed boxes that many pages share is checked on the first of them, and what was found holds for the rest.
import type { Rect } from '../core/geometry.js';
import type { Frame } from '../flow/index.js';
import type { Page } from '../pages/page.js';
import { marginClips, showsInMargins } from './margin-clips.js';
import type { Surface, Survey } from './survey.js';

export class SharedGroupCheck {
  readonly #showsInMargins = new WeakMap<Frame, boolean>();
  readonly #boxClips = new WeakMap<Frame, Rect>();

  /** As `marginClips`, for a body that holds such groups. `check` surveys a group that is new, and reports its faults. */
  marginClips(body: Survey, page: Page, check: (surface: Surface) => Survey): Pick<Page, 'clipsBody' | 'boxClips'> {
    const { clipsBody, boxClips } = marginClips(body, page, this.#checkGroupsOf(body, page, check));
    return { clipsBody, boxClips: joined(boxClips, this.#boxClips) };
  }

  /** Returns whether any of them shows in the margins. */
  #checkGroupsOf({ sharedGroups, surface }: Survey, page: Page, check: (surface: Surface) => Survey): boolean {
    let someShow = false;
    for (const { frame, x, y } of sharedGroups) {
      if (!this.#showsInMargins.has(frame)) {
        const survey = check({ ...surface, frame: { ...frame, originX: x, originY: y } });
        // On some later page the margins may be open, so each box gets the clip that it would need there.
        for (const [box, clip] of marginClips(survey, page, true).boxClips ?? []) this.#boxClips.set(box, clip);
        this.#showsInMargins.set(frame, this.#checkGroupsOf(survey, page, check) || showsInMargins(survey));
      }
      someShow ||= this.#showsInMargins.get(frame) === true;
    }
    return someShow;
  }
}

function joined(first: Page['boxClips'], second: NonNullable<Page['boxClips']>): Page['boxClips'] {
  return first ? { get: (frame) => first.get(frame) ?? second.get(frame) } : second;
}
