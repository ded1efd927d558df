// Parses the conditions of `@container`, and tests one against a container.
// https://drafts.csswg.org/css-conditional-5/#container-rule
import type { Size } from '../../core/geometry.js';
import { ElementContext, type StyleEnvironment } from '../compute/element-context.js';
import type { ComputedStyle } from '../computed-style.js';
import { Phase } from '../properties/longhands.js';
import type { StyleRecord } from '../properties/style-record.js';
import { hasReferences, isCustomName, toTemplate } from '../properties/variables.js';
import {
  type Component,
  type Components,
  componentsOf,
  isDelim,
  keywordOf,
  parseComponents,
  sourceOf,
  splitAtCommas,
  trim,
  withoutWhitespace,
} from '../syntax/components.js';
import { length } from '../values/numeric.js';
import { ValueReader } from '../values/reader.js';
import { evaluateCondition, type Truth } from './condition.js';
import { ASPECT_RATIO, evaluateFeature, HEIGHT, type QuerySubject, WIDTH } from './query-features.js';

export interface ContainerQuery {
  readonly name: string | undefined;
  /** Empty if only the name is asked for. */
  readonly condition: Components;
  /** The least `container-type` that can answer it. */
  readonly needs: ComputedStyle['containerType'];
}

const RANGES = new Map([
  ['width', WIDTH],
  ['inline-size', WIDTH],
  ['height', HEIGHT],
  ['block-size', HEIGHT],
  ['aspect-ratio', ASPECT_RATIO],
]);
const NO_KEYWORDS: QuerySubject['keywords'] = new Map();

/** A rule applies if any of its queries holds. Returns an empty list for an invalid prelude. */
export function parseContainerQueries(prelude: Components): ContainerQuery[] {
  const queries = splitAtCommas(prelude).map(parseQuery);
  return queries.every((query) => query !== undefined) ? queries : [];
}

function parseQuery(components: Components): ContainerQuery | undefined {
  const parts = withoutWhitespace(components);
  const first = keywordOf(parts[0]);
  const name = first === undefined || first === 'not' ? undefined : parts[0].value;
  const condition = name === undefined ? parts : parts.slice(1);
  if (parts.length === 0 || /^(?:none|and|or)$/.test(first ?? '')) return undefined;
  if (condition.length > 0 && evaluateCondition(condition, () => 'unknown') === undefined) return undefined;
  if (names(condition, /height|block-size|aspect-ratio|orientation/)) return { name, condition, needs: 'size' };
  return { name, condition, needs: names(condition, /width|inline-size/) ? 'inline-size' : 'normal' };
}

function names(condition: Components, features: RegExp): boolean {
  return condition.some((part) =>
    part.kind === '(' ? names(part.children, features) : features.test(keywordOf(part) ?? ''),
  );
}

/** Whether an element with this style is one that the query may ask. */
export function canAnswer({ containerName, containerType }: ComputedStyle, { name, needs }: ContainerQuery): boolean {
  if (name !== undefined && !containerName.includes(name)) return false;
  return needs === 'normal' || containerType === 'size' || containerType === needs;
}

/** `size` is undefined until the container is laid out. `environment` is the one that its style was computed in. */
export function matchesContainer(
  { condition }: ContainerQuery,
  container: ComputedStyle,
  size: Size | undefined,
  environment: StyleEnvironment,
): boolean {
  const style = (container as StyleRecord).unzoomed ?? (container as StyleRecord);
  const parseLength = (text: string): number | undefined => {
    const context = new ElementContext(style, style, false, environment);
    context.phase = Phase.rest;
    return new ValueReader(componentsOf(text), context, undefined).readAll(length);
  };
  const test = (term: Component): Truth => {
    if (keywordOf(term, 'function') === 'style') return matchesStyle(term.children, style);
    const contents = term.kind === '(' && withVariables(term.children, style);
    if (!size || !contents) return 'unknown';
    return evaluateFeature(contents, { size, ranges: RANGES, keywords: NO_KEYWORDS, parseLength });
  };
  return condition.length === 0 || evaluateCondition(condition, test) === true;
}

function withVariables(components: Components, style: StyleRecord): Components | undefined {
  const text = sourceOf(components);
  if (!hasReferences(text)) return components;
  const value = substituted(text, style);
  return value === undefined ? undefined : parseComponents(value);
}

function substituted(text: string, { variables }: StyleRecord): string | undefined {
  const template = toTemplate(text, componentsOf(text));
  return template && variables?.substitute(template)?.replaceAll('/**/', ' ').replace(/\s+/g, ' ').trim();
}

/** As in browsers, only custom properties can be asked for. https://drafts.csswg.org/css-conditional-5/#style-container */
function matchesStyle(contents: Components, style: StyleRecord): Truth {
  const nested = evaluateCondition(contents, (term) =>
    term.kind === '(' ? matchesStyle(term.children, style) : 'unknown',
  );
  if (nested !== undefined) return nested;
  const [name, ...rest] = trim(contents);
  const [colon, ...wanted] = trim(rest);
  if (name?.kind !== 'ident' || !isCustomName(name.value) || (colon && !isDelim(colon, ':'))) return 'unknown';
  const actual = substituted(`var(${name.source})`, style);
  if (!colon) return actual !== undefined;
  const text = sourceOf(wanted).trim();
  return actual === (text === 'initial' ? undefined : substituted(text, style));
}
