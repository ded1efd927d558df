const OPTIONS = "{ systemFonts: false, onWarning() {}, metadata: { creationDate: '2026-01-01T00:00:00Z' } }";

const html = (text: string) => `(scampi) => scampi.htmlToPdf(${JSON.stringify(text)}, ${OPTIONS})`;
const drawn = (call: string) => `async ({ Document }) => {
  const pdf = Document.create ? await Document.create() : new Document();
  await pdf.${call};
  return pdf.render();
}`;
const marginBox = (page: string, content: string) =>
  `<style>@page ${page} { @top-center { width: 1px; content: "${content}" } } p { break-before: left }</style>A<p>B<p>C`;

/**
 * Pairs of programs that make the same PDF. `plain` shows openly that it needs a library, and `hidden` gives no sign
 * of it until the library is used. Each is the source of a function of the package's exports.
 */
export const GUESS_DEFEATING = {
  'a colour put together by var()': {
    hidden: html('<p style="--c: from red r g b; color: rgb(var(--c))">Tea'),
    plain: html('<p style="color: rgb(from red r g b)">Tea'),
  },
  'a colour function with an escaped name': {
    hidden: html('<p style="color: \\6f kl\\63 h(60% 0.2 30)">Tea'),
    plain: html('<p style="color: oklch(60% 0.2 30)">Tea'),
  },
  "a gradient's colour space from var()": {
    hidden: html('<p style="--s: oklab; background: linear-gradient(in var(--s), red, blue)">Tea'),
    plain: html('<p style="background: linear-gradient(in oklab, red, blue)">Tea'),
  },
  'Arabic that only a blank page shows': {
    hidden: html(marginBox(':blank:right', '\\645\\631\\62d\\628\\627')),
    plain: html(marginBox(':blank', 'مرحبا')),
  },
  'a colour in the HTML of a Document': {
    hidden: drawn(`html('<p style="--c: from red r g b; color: rgb(var(--c))">Tea')`),
    plain: drawn(`html('<p style="color: rgb(from red r g b)">Tea')`),
  },
  "a break by Unicode's tables that only a blank page shows": {
    hidden: html(marginBox(':blank:right', 'north\\2010 west')),
    plain: html(marginBox(':blank', 'north\u2010west')),
  },
  'an encoding that only a sheet in a data: URL names': {
    hidden: html('<link rel="stylesheet" href="data:text/css;charset=windows-1252,p::before{content:%22%80%22}"><p>'),
    plain: html('<style>p::before { content: "€" }</style><p>'),
  },
};
