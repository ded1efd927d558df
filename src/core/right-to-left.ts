const RIGHT_TO_LEFT_BLOCKS = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Unicode sets these blocks aside for scripts that run from right to left. They also hold those scripts' digits. */
export function isOfRightToLeftScript(character: string): boolean {
  return RIGHT_TO_LEFT_BLOCKS.test(character);
}
