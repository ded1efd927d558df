// Reports text that the edge of its page cuts off.
import { IDENTITY, transformRect } from '../../core/geometry.js';
import type { DocumentState } from '../state.js';
import type { Area } from '../values.js';
import type { Run, TextLine } from './typeset-text.js';

/** In points. Text this large may bleed off the page by design, as may text that is turned or scaled. */
const DISPLAY_SIZE = 36;
/** In ems: how far a glyph's box may cross the edge before the glyph is hard to read. */
const [SIDE_ALLOWANCE, X_HEIGHT] = [0.25, 0.5];

/** A stamp or a repeat is not checked, since it may be moved when it is used. */
export function checkEdges(state: DocumentState, lines: readonly TextLine[], area: Area): void {
  if (state.sheet) return;
  const { matrix } = state.pen;
  const { width: pageWidth, height: pageHeight } = state.setup;
  for (const { runs, baseline } of lines) {
    const cut = runs.find(({ item, span }) => {
      const size = span.style.fontSize;
      const inset = Math.min(SIDE_ALLOWANCE * size, item.width / 2);
      const [x, y] = [area.x + item.x + inset, baseline - area.top - X_HEIGHT * size];
      const own = { x, y, width: item.width - 2 * inset, height: SIDE_ALLOWANCE * size };
      const box = matrix === IDENTITY ? own : transformRect(matrix, own);
      const crosses = box.x < 0 || box.x + box.width > pageWidth || box.y < -pageHeight || box.y + box.height > 0;
      return crosses && textOfRun({ item }).trim() !== '';
    });
    if (!cut) continue;
    const code = matrix === IDENTITY && cut.span.style.fontSize < DISPLAY_SIZE ? 'overflow' : 'text-left-out';
    const message = `The text '${textOfRun(cut).slice(0, 40)}' reaches beyond the edge of its page.`;
    const hint = 'Move it, or draw it with text or textBox, which wrap.';
    // Reported when the page is rendered, since a transaction may yet take the text back.
    state.record(() => state.conversion.warn(code, message, { hint }));
    return;
  }
}

export function textOfRun({ item }: Pick<Run, 'item'>): string {
  return item.runs.map(({ actualText, characters }) => actualText ?? characters.join('')).join('');
}
