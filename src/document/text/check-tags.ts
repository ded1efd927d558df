// The strict reading of inline markup, for documents that have tags or classes of their own.
import { ScampiError } from '../../core/diagnostics.js';
import { didYouMean } from '../../core/did-you-mean.js';
import { classesOf, type MarkupToken, type Tag } from './markup-tokens.js';
import type { MarkupStyles } from './text-options.js';

/** Throws at the first tag that is unknown, has an unknown class, is not closed or closes nothing. */
export function checkTags(
  markup: string,
  tokens: readonly MarkupToken[],
  known: readonly string[],
  classes: MarkupStyles,
): void {
  const open: Tag[] = [];
  const fail = ({ offset }: Tag, problem: string, advice = ''): never => {
    const lines = markup.slice(0, offset).split(/\r\n?|\n/);
    const place = { line: lines.length, column: lines[lines.length - 1].length + 1 };
    const message = `${problem}, at line ${place.line}, column ${place.column} of the markup.${advice}`;
    throw new ScampiError('invalid-input', message, { place });
  };
  const start = (tag: Tag): void => {
    if (!known.includes(tag.name)) {
      fail(tag, `The tag <${tag.name}> is unknown`, didYouMean(tag.name, known) || ' Add it to tags.');
    }
    for (const name of classesOf(tag)) {
      if (Object.hasOwn(classes, name)) continue;
      fail(tag, `The class '${name}' is unknown`, didYouMean(name, Object.keys(classes)) || ' Add it to styles.');
    }
    if (tag.name !== 'br') open.push(tag);
  };
  const refuseOpenTag = (): void => {
    const last = open.at(-1);
    if (last) fail(last, `The tag <${last.name}> is not closed`);
  };
  for (const tag of tokens) {
    if (typeof tag === 'string' || (tag.readsAsText && !tag.partner)) continue;
    if (!tag.isEnd) start(tag);
    else if (open.at(-1)?.name === tag.name) open.pop();
    else if (open.some(({ name }) => name === tag.name)) refuseOpenTag();
    else fail(tag, `The tag </${tag.name}> closes nothing`);
  }
  refuseOpenTag();
}
