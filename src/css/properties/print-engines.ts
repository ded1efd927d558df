// The properties of other print engines: Prince, WeasyPrint, PDFreactor, Antenna House, Flying Saucer and xhtml2pdf.

export const PRINT_ENGINE_PREFIX = /^(?:-?prince|-weasy|-ro|-ah|-fs|-pdf)-/;

/** Without their prefixes, those that move or make content. The others tune the PDF or the typography. */
const MOVES_OR_MAKES = new RegExp(
  `^(?:${`flow flow-into flow-from move-to-flow frame-content float(?:-(?:x|y|reference|placement|modifier|defer-.*))?
  text-replace page-group page-sequence caption-page rotate-body shrink-to-fit scale-content link anchor
  replacedelement source source-page table-(?:column|row)-span (?:col|row)span next-page`
    .split(/\s+/)
    .join('|')})$`,
);

/** Drafts of CSS that those engines follow have these with no prefix. */
const DRAFT_PROPERTY =
  /^(?:flow(?:-into|-from)?|float-(?:reference|defer|offset)|(?:margin|padding)-(?:inside|outside)|table-(?:column|row)-span)$/;

/** Returns undefined for any other property. `name` and `value` are in lower case. */
export function classifyPrintEngineProperty(name: string, value: string): 'unsupported' | 'ignored' | undefined {
  const isPrefixed = PRINT_ENGINE_PREFIX.test(name);
  if (!isPrefixed && !DRAFT_PROPERTY.test(name)) return undefined;
  const acts = !isPrefixed || MOVES_OR_MAKES.test(name.replace(PRINT_ENGINE_PREFIX, ''));
  const isInitial = /^(?:none|normal|initial|unset|0)$/.test(value) || (value === 'auto' && !name.endsWith('-to-fit'));
  return acts && !isInitial ? 'unsupported' : 'ignored';
}
