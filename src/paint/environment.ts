import type { Rect } from '../core/geometry.js';
import type { Picture } from '../graphics/picture.js';
import type { Effects } from './effects/effects.js';
import type { Tag } from './tags.js';

/** What painting needs of a conversion. Pass one object for all its pages: what they share is then stored once. */
export interface PaintEnvironment {
  /** By URL. An image that failed to load is absent. */
  readonly pictures: ReadonlyMap<string, Picture>;
  /** It is there whenever a style needs it. */
  readonly effects?: Effects;
  /** Where a page's body stands in the structure of a tagged PDF. */
  readonly tag?: Tag;
  readonly omitsBackgrounds?: boolean;
}

/** Where a box is painted. */
export interface Surroundings {
  readonly environment: PaintEnvironment;
  /** What a fixed background is placed in. Inside a transform there is none, and it is placed in its box. */
  readonly viewport: Rect | undefined;
}
