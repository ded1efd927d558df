// Small edits to the CSS that goes into Tailwind, and to what comes out.
import { type AtRule, consumeContents, type TokenRange } from '../../css/syntax/rules.js';
import { Tokens } from '../../css/syntax/tokens.js';
import { resolveUrl } from '../../css/values/resolve-url.js';
import { cssString } from '../../html/hints/values.js';

/** Those at the top level. */
function rulesNamed(name: string, tokens: Tokens): AtRule[] {
  const constructs = consumeContents(tokens, { from: 0, to: tokens.length }, false);
  return constructs.filter((construct): construct is AtRule => construct.kind === 'at-rule' && construct.name === name);
}

function replaced(tokens: Tokens, ranges: readonly (TokenRange & { readonly text?: string })[]): string {
  let [result, offset] = ['', 0];
  for (const { from, to, text = '' } of ranges) {
    result += tokens.source.slice(offset, tokens.offset(from)) + text;
    offset = tokens.offset(to);
  }
  return result + tokens.source.slice(offset);
}

export function importedBy(css: string): string[] {
  const tokens = new Tokens(css);
  return rulesNamed('import', tokens).map(({ prelude }) => tokens.value(tokens.skipWhitespace(prelude.from)));
}

/** No folder is ever scanned, but Tailwind itself would expand `@source inline("{1..99999999}")`. */
export function withoutSources(css: string): string {
  const tokens = new Tokens(css);
  return replaced(tokens, rulesNamed('source', tokens));
}

/** Tailwind leaves `@import url(…)` where it stood, but CSS ignores an import that follows a rule. */
export function withImportsFirst(css: string): string {
  if (!css.includes('@import')) return css;
  const tokens = new Tokens(css);
  const imports = rulesNamed('import', tokens);
  return [...imports.map(({ from, to }) => tokens.slice(from, to)), replaced(tokens, imports)].join('\n');
}

/** The compiled sheet joins the document's, so a theme's fonts and pictures would be looked for beside that. */
export function withAbsoluteUrls(css: string, baseUrl: string): string {
  const tokens = new Tokens(css);
  const edits: (TokenRange & { text: string })[] = [];
  for (let from = 0; from < tokens.length; from++) {
    const isCall = tokens.kind(from) === 'function' && tokens.value(from).toLowerCase() === 'url';
    if (!isCall && tokens.kind(from) !== 'url') continue;
    const url = tokens.value(isCall ? tokens.skipWhitespace(from + 1) : from);
    if (/^(?:#|[a-z][\w+.-]*:|\/\/|$)/i.test(url)) continue;
    const to = tokens.after(from);
    edits.push({ from, to, text: `url(${cssString(resolveUrl(url, baseUrl))})` });
    from = to - 1;
  }
  return replaced(tokens, edits);
}
