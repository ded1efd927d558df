// The option `tailwind`: finds what a document asks of Tailwind, and has the host compile it.
import version3Sheet from '../../../stylesheets/tailwind-3.css?raw';
import { ScampiError } from '../../core/diagnostics.js';
import { attribute, type Element, type HtmlDocument, textContent } from '../../html/element.js';
import { tailwindVersionOf } from '../../html/scripts.js';
import type { Conversion } from './conversion.js';

/** All that the compiled sheet depends on, beside the theme's files. Tailwind calls a possible class a candidate. */
export interface TailwindRequest {
  readonly theme: string | undefined;
  /** CSS of our own. It follows the import of Tailwind, if that is left to us. */
  readonly defaults: string;
  /** The document's `<style type="text/tailwindcss">`. It is not trusted. */
  readonly styles: string;
  /** The candidates that every record of a template shares, sorted. */
  readonly shared: readonly string[];
  /** Those that only the data, a helper or a partial gave, sorted. */
  readonly further: readonly string[];
}

const REMOVED_IN_VERSION_4 = /(?:^|:)(?:bg|text|border|divide|ring|placeholder)-opacity-\d+$/;

/** The sheet for the classes of `document`. A header takes its Tailwind styles from the main document, as `source`. */
export async function tailwindSheet(
  document: HtmlDocument,
  source: HtmlDocument,
  conversion: Conversion,
): Promise<string> {
  const { host, settings, templates, warn } = conversion;
  if (host.compileTailwind === undefined) {
    const cure = "Compile the classes with Tailwind's own command, and give the result as the option css.";
    throw new ScampiError('invalid-option', `The option tailwind needs Node, to read Tailwind's files. ${cure}`);
  }
  const styles = source.elements.filter(isTailwindStyle);
  const used = candidatesIn(document.elements, conversion);
  const shared = templates.size > 0 ? new Set([...templates].flatMap(classesWrittenIn)) : used;
  const isVersion3 = source.elements.some((element) => tailwindVersionOf(element) === 3);
  const removed = isVersion3 ? [...used].find((name) => REMOVED_IN_VERSION_4.test(name)) : undefined;
  if (removed !== undefined) {
    warn('unsupported-css', `Tailwind 4 has no class ${removed}.`, {
      origin: document.elements.find((element) => classesOf(attribute(element, 'class')).includes(removed)),
      hint: 'Write the opacity after the colour, as in bg-black/50.',
    });
  }
  const request = {
    theme: settings.tailwind?.theme,
    defaults: isVersion3 ? version3Sheet : '',
    styles: styles.map(textContent).join('\n'),
    shared: [...shared].sort(),
    further: [...used].filter((name) => !shared.has(name)).sort(),
  };
  return conversion.waitFor(host.compileTailwind(request, host));
}

function isTailwindStyle(element: Element): boolean {
  return element.tag === 'style' && attribute(element, 'type')?.trim().toLowerCase() === 'text/tailwindcss';
}

function classesOf(value = ''): string[] {
  return value.match(/[^ \t\n\f\r]+/g) ?? [];
}

/** Tailwind leaves out a theme's variable unless a class uses it, or its name is a candidate. */
function variablesIn(css: string): string[] {
  return css.includes('var(') ? (css.match(/(?<=var\(\s{0,9})--[\w-]+/g) ?? []) : [];
}

function candidatesIn(elements: readonly Element[], { poll, settings }: Conversion): Set<string> {
  const candidates = new Set(settings.css.flatMap(variablesIn));
  const add = (names: readonly string[]): void => {
    for (const name of names) candidates.add(name);
  };
  for (const element of elements) {
    poll();
    for (const { name, value } of element.attributes) add(name === 'class' ? classesOf(value) : variablesIn(value));
    if (element.tag === 'style') add(variablesIn(textContent(element)));
  }
  return candidates;
}

/**
 * Takes the classes of all branches, so that records which choose among them share one sheet. This need not be exact: a
 * class that it misses is still found in the document, and a word that is no class compiles to nothing.
 */
function classesWrittenIn(template: string): string[] {
  const attributes = template.replace(/\{\{[^{}]*\}\}/g, ' ').matchAll(/\sclass=(?:"([^"]*)"|'([^']*)')/g);
  return [...attributes].flatMap(([, double, single]) => classesOf(double ?? single));
}
