import { LONGHANDS } from './longhands.js';
import { BACKGROUND_SHORTHANDS } from './shorthands/background.js';
import { BOX_SHORTHANDS } from './shorthands/box.js';
import { CONTAINER_SHORTHANDS } from './shorthands/container.js';
import { EFFECT_SHORTHANDS } from './shorthands/effects.js';
import type { Shorthand } from './shorthands/shorthand.js';
import { TEXT_SHORTHANDS } from './shorthands/text.js';

const KEPT_BY_ALL = ['direction', 'unicode-bidi', '-scampi-lang'];

/** It takes only the CSS-wide keywords. */
const all: Shorthand = {
  parts: [...LONGHANDS.keys()].filter((name) => !KEPT_BY_ALL.includes(name)),
  split: () => undefined,
};

export const SHORTHANDS: ReadonlyMap<string, Shorthand> = new Map(
  [BOX_SHORTHANDS, BACKGROUND_SHORTHANDS, EFFECT_SHORTHANDS, TEXT_SHORTHANDS, CONTAINER_SHORTHANDS, { all }].flatMap(
    (group) => Object.entries(group),
  ),
);
