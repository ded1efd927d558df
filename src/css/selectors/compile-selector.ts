// Compiles selectors to closures that match from right to left.
// https://drafts.csswg.org/selectors-4/#match-against-element
import { attribute, type Element, SHADOW_ROOT, type TreeNode } from '../../html/element.js';
import { foldName, type Matcher } from './element-tree.js';
import type { AttributeSelector, NthSelector, Selector, SimpleSelector } from './selector.js';
import { inDirection, inLanguage, STATES } from './states.js';
import { lookAhead, lookBack, nthChild, nthOfMatching, nthOfType } from './structure.js';

const NAMESPACE_URLS: Readonly<Record<Element['namespace'], string>> = {
  html: 'http://www.w3.org/1999/xhtml',
  svg: 'http://www.w3.org/2000/svg',
  mathml: 'http://www.w3.org/1998/Math/MathML',
};

/** HTML §4.16.2: selectors ignore the case of these attributes' values. */
const CASE_INSENSITIVE_ATTRIBUTES = new Set(
  `accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer dir
  direction disabled enctype face frame hreflang http-equiv lang language link media method multiple nohref noresize
  noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign valuetype
  vlink`.split(/\s+/),
);

const OPERATORS: Readonly<Record<AttributeSelector['operator'], (actual: string, wanted: string) => boolean>> = {
  '': () => true,
  '=': (actual, wanted) => actual === wanted,
  '~=': (actual, wanted) => wanted !== '' && actual.split(/[ \t\n\f\r]+/).includes(wanted),
  '|=': (actual, wanted) => actual === wanted || actual.startsWith(`${wanted}-`),
  '^=': (actual, wanted) => wanted !== '' && actual.startsWith(wanted),
  '$=': (actual, wanted) => wanted !== '' && actual.endsWith(wanted),
  '*=': (actual, wanted) => wanted !== '' && actual.includes(wanted),
};

/** Matches the element that the selector, or its pseudo-element, belongs to. */
export function compileSelector({ compound, combinator, left }: Selector): Matcher {
  const tests = compound.map(compileSimple);
  if (!compound.some(decidesOnShadowRoot)) tests.push(({ tag }) => tag !== SHADOW_ROOT);
  if (left) tests.push(lookBack(combinator, compileSelector(left)));
  return allOf(tests);
}

/**
 * A shadow root stands for its host, which only `:host` matches from inside. It has no tag, id or class to match, and
 * the arguments of `:is()` decide for themselves. https://drafts.csswg.org/selectors-4/#featureless
 */
function decidesOnShadowRoot(simple: SimpleSelector): boolean {
  if (simple.kind === 'state') return simple.name === 'scope';
  return /^(?:type|id|class|is|where|host|host-context)$/.test(simple.kind);
}

function compileHost(selectors: readonly Selector[], looksAtAncestors: boolean): Matcher {
  const matches = allOf(selectors.map(compileSelector));
  return (element, tree) => {
    let candidate: Element | undefined = element.tag === SHADOW_ROOT ? (element as TreeNode).host : undefined;
    while (candidate && !matches(candidate, tree)) {
      candidate = looksAtAncestors ? (candidate.parent ?? (candidate as TreeNode).host) : undefined;
    }
    return candidate !== undefined;
  };
}

/** The argument of `:has()` runs from left to right, starting at the element in question. */
function compileRelative(selector: Selector): Matcher {
  let rest: Matcher[] = [];
  for (let part: Selector | undefined = selector; part; part = part.left) {
    rest = [lookAhead(part.combinator, allOf([...part.compound.map(compileSimple), ...rest]))];
  }
  return rest[0];
}

function allOf(tests: readonly Matcher[]): Matcher {
  if (tests.length === 1) return tests[0];
  return (element, tree) => {
    for (const test of tests) if (!test(element, tree)) return false;
    return true;
  };
}

function anyOf(tests: readonly Matcher[]): Matcher {
  if (tests.length === 1) return tests[0];
  return (element, tree) => {
    for (const test of tests) if (test(element, tree)) return true;
    return false;
  };
}

function compileSimple(simple: SimpleSelector): Matcher {
  switch (simple.kind) {
    case 'type':
      return (element) => foldName(element, element.tag) === simple.name;
    case 'namespace':
      return (element) => NAMESPACE_URLS[element.namespace] === simple.name;
    case 'class': {
      const folded = simple.name.toLowerCase();
      return (element, tree) => tree.classesOf(element).has(tree.quirks ? folded : simple.name);
    }
    case 'id': {
      const folded = simple.name.toLowerCase();
      return (element, tree) => {
        const id = attribute(element, 'id');
        return tree.quirks ? id?.toLowerCase() === folded : id === simple.name;
      };
    }
    case 'attribute':
      return compileAttribute(simple);
    case 'state':
      return STATES.get(simple.name) as Matcher;
    case 'lang':
      return inLanguage(simple.ranges);
    case 'dir':
      return inDirection(simple.name);
    case 'nth':
      return compileNth(simple);
    case 'is':
    case 'where':
      return anyOf(simple.selectors.map(compileSelector));
    case 'host':
    case 'host-context':
      return compileHost(simple.selectors, simple.kind === 'host-context');
    case 'has':
      return anyOf(simple.selectors.map(compileRelative));
    case 'not': {
      const matches = anyOf(simple.selectors.map(compileSelector));
      return (element, tree) => !matches(element, tree);
    }
  }
}

function compileNth({ nth, fromEnd, among }: NthSelector): Matcher {
  if (among === 'children') return nthChild(nth, fromEnd);
  return among === 'type' ? nthOfType(nth, fromEnd) : nthOfMatching(nth, fromEnd, anyOf(among.map(compileSelector)));
}

function compileAttribute({ name, operator, value, flag }: AttributeSelector): Matcher {
  const test = OPERATORS[operator];
  const folded = value.toLowerCase();
  const foldsInHtml = flag !== 's' && CASE_INSENSITIVE_ATTRIBUTES.has(name);
  return (element) => {
    for (const candidate of element.attributes) {
      if (foldName(element, candidate.name) !== name) continue;
      const ignoresCase = flag === 'i' || (foldsInHtml && element.namespace === 'html');
      return ignoresCase ? test(candidate.value.toLowerCase(), folded) : test(candidate.value, value);
    }
    return false;
  };
}
