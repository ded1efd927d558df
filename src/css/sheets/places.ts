// Turns offsets in sheets into the places that warnings name.
import type { Origin, SourcePlace } from '../../core/diagnostics.js';
import type { Element } from '../../html/element.js';
import type { Sheet } from './sheet.js';

export interface PlacedSheet {
  readonly sheet: Sheet;
  /** Where its text starts. Without a line, it is a file of its own. */
  readonly start: Origin;
}

/** The origin of an offset in a sheet. `source` is undefined for the default sheets, which have no place to report. */
export function originIn(source: PlacedSheet | undefined, offset: number): Origin {
  return { locate: () => source && advance(source.start.locate(), source.sheet.text.slice(0, offset)) };
}

/**
 * Where a `<style>` element's text starts. The tree does not record where a start tag ends, so that is estimated from
 * its attributes.
 */
export function styleElementStart(element: Element): Origin {
  const startTag = (): string =>
    `<style${element.attributes.map(({ name, value }) => ` ${name}="${value}"`).join('')}>`;
  return { locate: () => advance(element.locate(), startTag()) };
}

function advance(start: SourcePlace | undefined, text: string): SourcePlace | undefined {
  if (!start) return undefined;
  const { line = 1, column = 1 } = start;
  const lines = text.split(/\r\n?|\n/);
  const lastLength = lines[lines.length - 1].length;
  return { ...start, line: line + lines.length - 1, column: (lines.length > 1 ? 1 : column) + lastLength };
}
