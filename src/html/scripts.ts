// Scripts never run. The option `tailwind` does the work of one of them.
import type { Warn } from '../core/diagnostics.js';
import { attribute, type Element, textContent } from './element.js';

const TAILWIND_3 = /^\s*(?:https?:)?\/\/cdn\.tailwindcss\.com(?:[/?#]|\s*$)/i;
const TAILWIND_4 = /@tailwindcss\/browser(?:[@/?#]|\s*$)/;

export function warnOfScripts(elements: readonly Element[], warn: Warn, compilesTailwind = false): void {
  const scripts = elements.filter(isScript);
  const ignored = compilesTailwind ? scripts.filter((script) => !isReplaceable(script)) : scripts;
  if (ignored.length === 0) return;
  const ofTailwind = ignored.find((script) => tailwindVersionOf(script) || configuresTailwind(script));
  let hint = 'Put what the scripts would add into the HTML before you convert it.';
  if (ofTailwind && compilesTailwind)
    hint = "Move Tailwind's settings and plugins into a theme file: --tailwind-theme.";
  else if (ofTailwind) hint = "To compile Tailwind's classes, set the option tailwind: true, or give --tailwind.";
  warn('script-ignored', 'The document has scripts, which never run.', { origin: ofTailwind ?? ignored[0], hint });
}

/** Returns undefined unless the element loads Tailwind's browser script. */
export function tailwindVersionOf(element: Element): 3 | 4 | undefined {
  const source = (isScript(element) && attribute(element, 'src')) || '';
  if (TAILWIND_3.test(source)) return 3;
  return TAILWIND_4.test(source) ? 4 : undefined;
}

/** Other types, such as JSON-LD, are data that no browser runs either. */
function isScript(element: Element): boolean {
  return element.tag === 'script' && /^$|module|(java|ecma)script/i.test(attribute(element, 'type') ?? '');
}

/** A document may not ask for plugins, so a script that does is still ignored. */
function isReplaceable(script: Element): boolean {
  return tailwindVersionOf(script) !== undefined && !/[?&]plugins=/.test(attribute(script, 'src') ?? '');
}

function configuresTailwind(script: Element): boolean {
  return /\btailwind\.config\b/.test(textContent(script));
}
