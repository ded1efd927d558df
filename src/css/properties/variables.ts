// CSS Custom Properties: values are kept as text, and worked out only when something asks for them.
// https://drafts.csswg.org/css-variables-1/#using-variables

import { type Component, isDelim } from '../syntax/components.js';
import type { CssWideKeyword } from '../values/combinators.js';

/** Text, with a reference in the place of each `var()`. */
export type ValueTemplate = readonly (string | Reference)[];

interface Reference {
  /** Undefined for `env()`. Paper has no environment variables, so the fallback is used. */
  readonly name: string | undefined;
  readonly fallback: ValueTemplate | undefined;
}

export interface CustomValue {
  readonly template: ValueTemplate;
  readonly keyword: CssWideKeyword | undefined;
}

export type RegisteredProperties = ReadonlyMap<string, { inherits: boolean; initialValue: string | undefined }>;

/** As in Chromium: room for an image in a `data:` URL, and an end to values that double at each step. */
const MAX_LENGTH = 2 ** 21;
/** The longest chain of custom properties that refer to one another. */
const MAX_CHAIN = 200;

export const isCustomName = (name: string): boolean => name.length > 2 && name.startsWith('--');
export const hasReferences = (text: string): boolean => /(?:var|env)\(/i.test(text);

function toReference(source: string, { name, children }: Component): Reference | undefined {
  const [first, comma] = children;
  if (first?.kind !== 'ident' || (comma && !isDelim(comma, ','))) return undefined;
  if (name === 'var' && !isCustomName(first.value)) return undefined;
  const fallbackEnd = children.at(-1)?.end;
  const fallback = comma && toTemplate(source, children.slice(2), comma.end, fallbackEnd);
  if (comma && !fallback) return undefined;
  if (name === 'var') return { name: first.value, fallback };
  return { name: undefined, fallback: first.name.startsWith('safe-area-') ? ['0px'] : fallback };
}

/** Returns undefined if a reference is malformed, or if the text is not a valid `<declaration-value>`. */
export function toTemplate(
  source: string,
  components: readonly Component[],
  start = 0,
  end = source.length,
): ValueTemplate | undefined {
  if (components.some((component) => isDelim(component, '!') || isDelim(component, ';'))) return undefined;
  const template: (string | Reference)[] = [];
  let position = start;
  const visit = (component: Component): boolean => {
    const isReference = component.kind === 'function' && (component.name === 'var' || component.name === 'env');
    if (!isReference) return component.children.every(visit);
    const reference = toReference(source, component);
    if (reference) template.push(source.slice(position, component.start), reference);
    position = component.end;
    return reference !== undefined;
  };
  return components.every(visit) ? [...template, source.slice(position, end)] : undefined;
}

/** A custom property whose value is being worked out. */
interface Pending {
  readonly scope: VariableScope;
  readonly name: string;
  inCycle: boolean;
}

/** The custom properties of one style: its own declarations, and a link to its parent's for the rest. */
export class VariableScope {
  readonly #parent: VariableScope | undefined;
  readonly #registered: RegisteredProperties;
  #declared: Map<string, CustomValue> | undefined;
  #computed: Map<string, string | undefined> | undefined;

  constructor(parent: VariableScope | undefined, registered: RegisteredProperties | undefined) {
    this.#parent = parent;
    this.#registered = registered ?? (parent ? parent.#registered : new Map());
  }

  declare(name: string, value: CustomValue): void {
    this.#declared ??= new Map();
    this.#declared.set(name, value);
  }

  /** Returns the template with its variables substituted, or undefined if it is invalid at computed-value time. */
  substitute(template: ValueTemplate, pending: Pending[] = []): string | undefined {
    let text = '';
    let valid = true;
    for (const part of template) {
      // Every reference is followed, even after one has failed, since a later one may close a cycle.
      const value = typeof part === 'string' ? part : this.#follow(part, pending);
      if (value === undefined || text.length + value.length > MAX_LENGTH) valid = false;
      // The comments keep the tokens on either side apart: `var(--n)px` is no length.
      else text += typeof part === 'string' ? value : `/**/${value}/**/`;
    }
    return valid ? text : undefined;
  }

  #follow({ name, fallback }: Reference, pending: Pending[]): string | undefined {
    const value = name === undefined ? undefined : this.#valueOf(name, pending);
    return value ?? (fallback && this.substitute(fallback, pending));
  }

  #valueOf(name: string, pending: Pending[]): string | undefined {
    const registration = this.#registered.get(name);
    const inherits = registration?.inherits ?? true;
    for (let scope: VariableScope | undefined = this; scope; scope = scope.#parent) {
      const declared = scope.#declared?.get(name);
      if (declared?.keyword === 'initial') break;
      if (declared && !declared.keyword) {
        const value = scope.#compute(name, declared.template, pending);
        // A registered property that is invalid counts as unset.
        if (value !== undefined || !registration) return value;
      }
      if (!inherits && declared?.keyword !== 'inherit') break;
    }
    return registration?.initialValue;
  }

  #compute(name: string, template: ValueTemplate, pending: Pending[]): string | undefined {
    if (template.length === 1) return template[0] as string;
    this.#computed ??= new Map();
    if (this.#computed.has(name)) return this.#computed.get(name);
    const cycleStart = pending.findIndex((entry) => entry.scope === this && entry.name === name);
    if (cycleStart >= 0) for (const entry of pending.slice(cycleStart)) entry.inCycle = true;
    if (cycleStart >= 0 || pending.length >= MAX_CHAIN) return undefined;
    const entry: Pending = { scope: this, name, inCycle: false };
    pending.push(entry);
    const text = this.substitute(template, pending);
    pending.pop();
    const value = entry.inCycle ? undefined : text;
    this.#computed.set(name, value);
    return value;
  }
}
