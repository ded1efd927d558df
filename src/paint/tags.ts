import type { ComputedStyle } from '../css/computed-style.js';
import type { Frame, PaintPhase } from '../flow/index.js';
import type { Draw } from '../graphics/canvas.js';
import type { TaggedContent } from '../graphics/structure.js';

/** A place in the document's logical structure, for a tagged PDF. What is painted with none is an artifact. */
export interface Tag {
  /** The place inside a child frame. Frames are entered in reading order. */
  enter(frame: Frame, phase: PaintPhase): Tag | undefined;
  /** The next piece of content here. Text gives its style, for its language. */
  content(style?: ComputedStyle): TaggedContent;
}

/** Makes a drawing content at the tag's place, if there is one. */
export function tagged(tag: Tag | undefined, draw: Draw, style?: ComputedStyle): Draw {
  if (!tag) return draw;
  const content = tag.content(style);
  return (canvas) => (canvas.tag ? canvas.tag(content, draw) : draw(canvas));
}
