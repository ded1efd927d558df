// The helper `label`, which takes a template's own words from the data's field `labels`.
import { didYouMean } from '../../core/did-you-mean.js';
import { asWritten } from '../data/cells.js';
import { fieldOf, textOf } from '../data/values.js';
import { type BuiltInHelper, type HelperCall, needs } from './helper.js';

function tableIn(owner: unknown, name: string): object | undefined {
  const table = typeof owner === 'object' && owner !== null ? fieldOf(owner, name) : undefined;
  return typeof table === 'object' && table !== null ? table : undefined;
}

/** Looks in `labels` itself, then under the locale, such as `de-AT`, and then under its language. */
function translated(text: string, call: HelperCall): string {
  const labels = tableIn(call.root, 'labels');
  const locale = call.options.locale.replaceAll('_', '-');
  const language = locale.split('-')[0].toLowerCase();
  const ofLanguage = tableIn(labels, language);
  for (const table of [labels, tableIn(labels, locale), ofLanguage]) {
    const found = table && asWritten(fieldOf(table, text));
    if (typeof found === 'string') return found;
  }
  // A table for English only rewords some labels. One for another language must have them all.
  if (ofLanguage && language !== 'en') {
    const hint = `Add it to labels.${language}.${didYouMean(text, Object.keys(ofLanguage))}`;
    call.warnOfMissing(`The data has no label "${text}" in the language ${language}.`, hint);
  }
  return text;
}

export const label: BuiltInHelper = (values, call) => {
  if (values.length !== 1) throw needs(call, 'one text', '"Total"');
  const text = textOf(values[0]);
  const words = translated(text, call);
  return words.replace(/\{(\w+)\}/g, (placeholder, name) => {
    if (Object.hasOwn(call.options, name)) return textOf(call.options[name]);
    call.warnOfMissing(`The label "${words}" is given no ${name}.`, `Use the names in braces that "${text}" is given.`);
    return placeholder;
  });
};
