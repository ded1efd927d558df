const FOREIGN_VALUE =
  /(?:^|[\s,(])-(?:webkit|moz|ms|o|khtml)-|\\[09]|progid:|expression\(|alpha\(|!\s*ie|^''$|^\s*(?:gray|fliph|flipv)\s*$/i;

/**
 * Whether a value that we cannot parse was written for another browser, as `-ms-flexbox` and the hack `red\9` are.
 * Its author has put a standard value beside it, so it deserves no warning.
 */
export function isForeignValue(value: string): boolean {
  return FOREIGN_VALUE.test(value);
}
