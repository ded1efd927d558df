import Handlebars from 'handlebars/dist/cjs/handlebars.js';
import type { SourcePlace } from '../core/diagnostics.js';

type Place = { line: number; column: number };

/** A mark is a line and a column between two Unicode noncharacters, which real text does not contain. */
const MARK = /\ufdd0(\d+):(\d+)\ufdd1/;

function after({ line, column }: Place, text: string): Place {
  const lines = text.split('\n');
  return { line: line + lines.length - 1, column: (lines.length > 1 ? 1 : column) + lines[lines.length - 1].length };
}

/** Rewrites a template so that each stretch of its text is written after a mark of where it stands. */
export class PlaceMarks extends Handlebars.Visitor {
  override ContentStatement(content: hbs.AST.ContentStatement): void {
    const { line, column } = content.loc.start;
    const original = String(content.original);
    const start = after({ line, column: column + 1 }, original.slice(0, Math.max(0, original.indexOf(content.value))));
    content.value = `\ufdd0${start.line}:${start.column}\ufdd1${content.value}`;
  }
}

/** Reads a marked template's output. Returns a function from a place in the HTML to its place in the template. */
export function sourceMap(marked: string): (place: SourcePlace) => SourcePlace {
  const parts = marked.split(MARK);
  const stretches = [{ filled: { line: 1, column: 1 }, source: { line: 1, column: 1 } }];
  for (let at = 1; at < parts.length; at += 3) {
    const filled = after(stretches[stretches.length - 1].filled, parts[at - 1]);
    stretches.push({ filled, source: { line: Number(parts[at]), column: Number(parts[at + 1]) } });
  }
  return ({ line = 1, column = 1 }) => {
    let [low, high] = [0, stretches.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      const { filled } = stretches[middle];
      if ((filled.line - line || filled.column - column) <= 0) low = middle;
      else high = middle - 1;
    }
    const { filled, source } = stretches[low];
    if (line > filled.line) return { line: source.line + line - filled.line, column };
    return { line: source.line, column: source.column + column - filled.column };
  };
}
