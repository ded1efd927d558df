import { expect } from 'vitest';
import type { ConvertOptions, Note } from '../../src/index.js';
import { convert } from '../support/read.js';

const BASE =
  '<!doctype html><style>@page { size: 400px 300px; margin: 40px } body { margin: 0; font: 16px/20px Arial }</style>';

/** Converts on pages of 400 by 300px with margins of 40px. The HTML starts on line 2. */
export async function audit(html: string, options: ConvertOptions = {}) {
  const notes: Note[] = [];
  const { pdf, warnings } = await convert(`${BASE}\n${html}`, { ...options, onNote: (note) => notes.push(note) });
  // Without a listener for notes the audit takes short cuts, which must find the same.
  expect((await convert(`${BASE}\n${html}`, options)).warnings).toEqual(warnings);
  return { pdf, warnings, notes };
}

/** `Row1` to `RowN`, each a block on a line of the source of its own. */
export function rows(count: number, word = 'Row') {
  return Array.from({ length: count }, (_, index) => `<div>${word}${index + 1}</div>`).join('\n');
}

export function picture(style = '', alt = 'Logo') {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="60" height="20"><rect width="60" height="20" fill="blue"/></svg>';
  return `<img alt="${alt}" style="${style}" src="data:image/svg+xml,${encodeURIComponent(svg)}">`;
}
