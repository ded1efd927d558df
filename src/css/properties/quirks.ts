// Quirks Mode §3.1 and §3.2: lengths without a unit and colours without a hash.
// https://quirks.spec.whatwg.org/#css
import type { Component } from '../syntax/components.js';

const SIDE = '(?:top|right|bottom|left)';
const UNITLESS = new RegExp(
  `^(?:(?:margin|padding)(?:-${SIDE})?|border(?:-${SIDE})?-width|${SIDE}|(?:min-|max-)?(?:width|height)|` +
    'background-position|border-spacing|clip|font-size|(?:letter|word)-spacing|text-indent|vertical-align)$',
);
const HASHLESS = new RegExp(`^(?:background-|border-(?:${SIDE}-)?)?color$`);

function withUnit(component: Component): Component {
  if (component.name === 'rect') return { ...component, children: component.children.map(withUnit) };
  return component.kind === 'number' ? { ...component, kind: 'dimension', name: 'px' } : component;
}

function withHash(component: Component): Component {
  const { kind, value } = component;
  if (kind !== 'ident' && kind !== 'number' && kind !== 'dimension') return component;
  const name = (kind === 'ident' ? value : value.padStart(6, '0')).toLowerCase();
  return /^(?:[\da-f]{3}){1,2}$/.test(name) ? { ...component, kind: 'hash', name } : component;
}

/** The value as quirks mode reads it, if the property has a quirk. */
export function withQuirks(property: string, components: readonly Component[]): Component[] | undefined {
  if (UNITLESS.test(property)) return components.map(withUnit);
  return HASHLESS.test(property) ? components.map(withHash) : undefined;
}
