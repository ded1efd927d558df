import type { Picture } from '../graphics/picture.js';

/** What painting needs of a conversion. Pass one object for all its pages: what they share is then stored once. */
export interface PaintEnvironment {
  /** By URL. An image that failed to load is absent. */
  readonly pictures: ReadonlyMap<string, Picture>;
}
