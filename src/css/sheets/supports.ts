// Evaluates `@supports` conditions.
// https://drafts.csswg.org/css-conditional-3/#at-supports
import { supportsDeclaration } from '../properties/declaration.js';
import { isSupportedSelector } from '../selectors/parse-selector.js';
import { type Component, type Components, isDelim, keywordOf, sourceOf, trim } from '../syntax/components.js';
import { parseDeclarations } from '../syntax/rules.js';
import { evaluateCondition } from './condition.js';

const FONT_FORMAT = /^(?:collection|opentype|truetype|woff2?)$/;
const FONT_TECHNOLOGY = /^(?:features-opentype|variations)$/;

export function matchesSupports(condition: Components): boolean {
  return evaluateCondition(condition, supportsFeature) === true;
}

function supportsFeature(term: Component): boolean {
  const contents = trim(term.children);
  switch (keywordOf(term, 'function')) {
    case undefined: {
      if (contents.some((component) => isDelim(component, ';'))) return false;
      const declaration = parseDeclarations({ text: sourceOf(contents), offset: 0 }).at(0);
      return declaration?.malformed === false && supportsDeclaration(declaration.name, declaration.value);
    }
    case 'selector':
      return isSupportedSelector(contents);
    case 'font-format':
      return FONT_FORMAT.test(keywordOf(contents[0]) ?? '');
    case 'font-tech':
      return FONT_TECHNOLOGY.test(keywordOf(contents[0]) ?? '');
    default:
      return false;
  }
}
