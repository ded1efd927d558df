// The list of errors, warnings and notes.
import type { Problem, SourceLine } from '../state.js';
import { byId, element } from './dom.js';
import { counted } from './words.js';

const GRAVEST_FIRST = ['error', 'warning', 'note'] as const;

export function showProblems(problems: readonly Problem[]): void {
  const sorted = GRAVEST_FIRST.flatMap((type) => ofType(problems, type));
  byId('summary').textContent = tally(problems) || 'No warnings or notes';
  byId('problems').replaceChildren(...sorted.map(cardFor));
  byId('all-well').hidden = problems.length > 0;
}

/** As in "1 error, 2 notes". */
export function tally(problems: readonly Problem[]): string {
  const counts = GRAVEST_FIRST.map((type) => ({ type, count: ofType(problems, type).length }));
  return counts.flatMap(({ type, count }) => (count > 0 ? counted(count, type) : [])).join(', ');
}

export function ofType(problems: readonly Problem[], type: Problem['type']): Problem[] {
  return problems.filter((problem) => problem.type === type);
}

function cardFor({ type, message, hint, place, source }: Problem): HTMLElement {
  const head = element('h3', '', element('span', 'type', type), ' ', place);
  const card = element('li', 'problem', head, element('p', '', message));
  card.dataset.tone = type;
  if (source.length > 0) card.append(element('div', 'source', ...source.map(rowFor)));
  if (hint) card.append(element('p', 'hint', hint));
  return card;
}

function rowFor({ number, text, isCause, mark }: SourceLine): HTMLElement {
  const code = element('code', '', text);
  if (mark !== undefined) {
    const [letter = ' '] = text.slice(mark);
    code.replaceChildren(text.slice(0, mark), element('mark', '', letter), text.slice(mark + letter.length));
  }
  const row = element('div', isCause ? 'line cause' : 'line', element('span', 'number', String(number)), code);
  // The lines around it help only the eye.
  if (!isCause) row.ariaHidden = 'true';
  return row;
}
