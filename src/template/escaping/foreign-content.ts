// In SVG and MathML, `<style>` and `<title>` hold markup and CDATA is allowed. The open elements that decide whether
// a place is in such content are kept as one string, each name after a space.
// https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign

/** Elements whose children are HTML again. */
const ENDS_AT_INTEGRATION_POINT = / (foreignobject|desc|title|mi|mo|mn|ms|mtext)$/;

/** HTML's tags that end foreign content. */
const BREAKOUT =
  /^(b|big|blockquote|body|br|center|code|d[dlt]|div|em|embed|h[1-6r]|head|i|img|li|listing|menu|meta|nobr|[ou]l|p|pre|ruby|s|small|span|strong|strike|su[bp]|table|tt|u|var)$/;

export function isForeign(open: string): boolean {
  return open !== '' && !ENDS_AT_INTEGRATION_POINT.test(open);
}

function backInHtml(open: string): string {
  let rest = open;
  while (isForeign(rest)) rest = rest.slice(0, rest.lastIndexOf(' '));
  return rest;
}

export function foreignAfterStartTag(open: string, tag: string, isSelfClosing: boolean): string {
  if (tag === 'svg' || tag === 'math') return isSelfClosing ? open : `${open} ${tag}`;
  if (!isForeign(open)) return open;
  if (BREAKOUT.test(tag)) return backInHtml(open);
  const matters = tag === 'style' || ENDS_AT_INTEGRATION_POINT.test(` ${tag}`);
  return matters && !isSelfClosing ? `${open} ${tag}` : open;
}

export function foreignAfterEndTag(open: string, tag: string): string {
  if (open === '') return open;
  const start = `${open} `.lastIndexOf(` ${tag} `);
  if (start >= 0) return open.slice(0, start);
  return BREAKOUT.test(tag) || /^t[dhr]$/.test(tag) ? backInHtml(open) : open;
}
