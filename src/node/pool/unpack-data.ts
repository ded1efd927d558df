import { ScampiError } from '../../core/diagnostics.js';
import { cannotPass, type PackedData, type Result, type Traits } from './pack-data.js';

/**
 * Returns data that acts in a template as the original did. What cannot be copied, such as a method, throws when it is
 * used.
 */
export function unpackData({ data, traits }: PackedData): object {
  for (const [copy, lacking] of traits) restore(copy, lacking);
  return data;
}

function restore(copy: object, { path, prototype, primitives, html, items, fields, code, inherited }: Traits): void {
  const use = (result: Result, place = path): unknown => {
    if ('value' in result) return result.value;
    throw new ScampiError('invalid-template', `The template cannot be filled from ${place}: ${result.thrown}`);
  };
  const base = prototype === 'none' ? null : prototype === 'Buffer' ? Buffer.prototype : Object.getPrototypeOf(copy);
  // An object that is plain but for an odd field stays plain.
  const standIn = primitives ? Object.create(base) : copy;
  Object.setPrototypeOf(copy, primitives ? standIn : base);
  const define = (target: object, key: PropertyKey, get: () => unknown, enumerable = false): void =>
    void Object.defineProperty(target, key, { get, enumerable, configurable: true });

  const methods = new Map<PropertyKey, unknown>();
  if (primitives) {
    methods.set('toString', () => use(primitives.string));
    if (!(copy instanceof Date)) methods.set('valueOf', () => use(primitives.default));
    methods.set(Symbol.toPrimitive, (hint: string) =>
      // The text of a date is not its number.
      hint === 'number' && copy instanceof Date
        ? copy.getTime()
        : use(primitives[hint === 'string' ? hint : 'default']),
    );
  }
  if (html) methods.set('toHTML', () => use(html));
  if (items) methods.set(Symbol.iterator, () => (use(items) as unknown[]).values());

  for (const [key, field] of fields) define(copy, key, () => use(field, `${path}.${key}`), field.enumerable);
  for (const [key, field] of inherited) define(standIn, key, () => use(field, `${path}.${key}`));
  for (const [key, kind] of code) {
    const refuse = (): never => {
      throw cannotPass(`${path}.${key}`, kind === 'getter' ? 'is a getter of a class' : 'is a function');
    };
    if (kind === 'own method') define(copy, key, () => methods.get(key) ?? refuse, true);
    else define(standIn, key, kind === 'getter' ? refuse : () => refuse);
  }
  for (const [key, method] of methods) define(standIn, key, () => method);
}
