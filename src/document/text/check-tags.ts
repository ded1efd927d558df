// The strict reading of inline markup, for documents that have tags or classes of their own.
import { type Token, Tokenizer } from 'parse5';
import { ScampiError } from '../../core/diagnostics.js';
import { didYouMean } from '../../core/did-you-mean.js';
import type { MarkupStyles } from './text-options.js';

export function classNames(value = ''): string[] {
  return value.split(/\s+/).filter(Boolean);
}

/** HTML's parser forgives everything, so the tags are gone through first as they were written. */
export function checkTags(text: string, known: readonly string[], classes: MarkupStyles): void {
  const open: Token.TagToken[] = [];
  const fail = ({ location }: Token.TagToken, problem: string, advice = ''): never => {
    const place = { line: location?.startLine, column: location?.startCol };
    const message = `${problem}, at line ${place.line}, column ${place.column} of the markup.${advice}`;
    throw new ScampiError('invalid-input', message, { place });
  };
  const onStartTag = (tag: Token.TagToken): void => {
    const { tagName, attrs } = tag;
    if (!known.includes(tagName)) {
      fail(tag, `The tag <${tagName}> is unknown`, didYouMean(tagName, known) || ' Add it to tags.');
    }
    for (const name of classNames(attrs.find((each) => each.name === 'class')?.value)) {
      if (Object.hasOwn(classes, name)) continue;
      fail(tag, `The class '${name}' is unknown`, didYouMean(name, Object.keys(classes)) || ' Add it to styles.');
    }
    if (tagName !== 'br') open.push(tag);
  };
  const onEof = (): void => {
    const last = open.at(-1);
    if (last) fail(last, `The tag <${last.tagName}> is not closed`);
  };
  const onEndTag = (tag: Token.TagToken): void => {
    if (open.at(-1)?.tagName === tag.tagName) open.pop();
    else if (open.some(({ tagName }) => tagName === tag.tagName)) onEof();
    else fail(tag, `The tag </${tag.tagName}> closes nothing`);
  };
  const skip = (): void => {};
  const rest = {
    onComment: skip,
    onDoctype: skip,
    onCharacter: skip,
    onNullCharacter: skip,
    onWhitespaceCharacter: skip,
  };
  new Tokenizer({ sourceCodeLocationInfo: true }, { onStartTag, onEndTag, onEof, ...rest }).write(text, true);
}
