// A message between threads keeps only an object's own, enumerable fields. A template also sees how the object prints
// and what it iterates over. So the calling thread notes those, and `unpack-data.ts` puts them back.
import { types } from 'node:util';
import { ScampiError } from '../../core/diagnostics.js';

/** What a piece of the caller's code gave, or the message of what it threw. */
export type Result = { readonly value: unknown } | { readonly thrown: string };

/** What the copy of an object lacks. */
export interface Traits {
  /** Where the object stands, as in `data.items.0.price`. */
  readonly path: string;
  /** A kind of object that prints and iterates by itself, once the copy has that prototype again. */
  prototype?: 'none' | 'Buffer';
  /** The object as text, and as `+` converts it, which asks `valueOf` first. */
  primitives?: { readonly string: Result; readonly default: Result };
  /** What `toHTML` gave, by which Handlebars knows text that it must not escape. */
  html?: Result;
  items?: Result;
  /** Own fields that are not enumerable, or whose getter threw. */
  readonly fields: Map<string, Result & { readonly enumerable: boolean }>;
  /** Methods and inherited getters. They need the real object, so using one is an error. */
  readonly code: Map<string, 'method' | 'own method' | 'getter'>;
  /** Inherited fields that are values. */
  readonly inherited: Map<string, Result>;
}

/** The keys of `traits` are objects inside `data`. One message keeps them the same objects. */
export interface PackedData {
  readonly data: object;
  readonly traits: ReadonlyMap<object, Traits>;
}

/** Getters and iterators can make new values for ever. */
const MOST_DEPTH = 10_000;
const MOST_ITEMS = 5_000_000;
const CONVERSIONS = ['toString', 'valueOf', 'toHTML', 'toJSON'];
/** The formatting helpers read these from the data itself, even if they are inherited. */
const DEFAULTS = ['locale', 'currency'];

export function cannotPass(path: string, what: string): ScampiError {
  const cure = 'Put its result in a plain field.';
  return new ScampiError('invalid-option', `A pool cannot pass ${path} to its thread, since it ${what}. ${cure}`);
}

/** Copies `data` as it is now. */
export function packData(data: object): PackedData {
  return new Packer().pack(data);
}

type Fields = Record<PropertyKey, unknown>;

class Packer {
  readonly #copies = new Map<object, object>();
  readonly #traits = new Map<object, Traits>();
  readonly #unfilled: { original: Fields; copy: object; path: string; depth: number }[] = [];
  #depth = 0;

  pack(original: object): PackedData {
    const data = this.#copyOf(original, 'data') as object;
    for (let next = this.#unfilled.pop(); next; next = this.#unfilled.pop()) {
      this.#depth = next.depth;
      if (next.depth > MOST_DEPTH) throw cannotPass(next.path.split('.', 3).join('.'), 'is nested without end');
      this.#fill(next.original, next.copy, next.path);
    }
    return { data, traits: this.#traits };
  }

  /** An object's copy is filled later, so that cycles and deep data need no recursion. */
  #copyOf(value: unknown, path: string): unknown {
    if (typeof value === 'function' || typeof value === 'symbol') throw cannotPass(path, `is a ${typeof value}`);
    if (typeof value !== 'object' || value === null) return value;
    let copy = this.#copies.get(value);
    if (copy === undefined) {
      copy = shellOf(value);
      this.#copies.set(value, copy);
      this.#unfilled.push({ original: value as Fields, copy, path, depth: this.#depth + 1 });
    }
    return copy;
  }

  #fill(original: Fields, copy: object, path: string): void {
    if (ArrayBuffer.isView(original)) {
      if (Buffer.isBuffer(original)) this.#traitsOf(copy, path).prototype = 'Buffer';
      return;
    }
    if (types.isMap(original) && copy instanceof Map)
      for (const [key, value] of original)
        copy.set(this.#copyOf(key, path), this.#copyOf(value, typeof key === 'string' ? `${path}.${key}` : path));
    if (types.isSet(original) && copy instanceof Set) for (const item of original) copy.add(this.#copyOf(item, path));
    const prototype = Object.getPrototypeOf(original);
    const isInstance = (prototype !== null && prototype !== Object.getPrototypeOf(copy)) || convertsItself(original);
    if (prototype === null) this.#traitsOf(copy, path).prototype = 'none';
    if (isInstance) this.#describeInstance(original, copy, path);
    for (const key of Object.getOwnPropertyNames(original)) {
      if (!Object.hasOwn(copy, key)) this.#copyField(original, copy, key, path, isInstance);
    }
  }

  #copyField(original: Fields, copy: object, key: string, path: string, isInstance: boolean): void {
    const read = resultOf(() => original[key]);
    const enumerable = Object.prototype.propertyIsEnumerable.call(original, key);
    if ('value' in read && (isInstance || !enumerable) && ['function', 'symbol'].includes(typeof read.value)) {
      this.#traitsOf(copy, path).code.set(key, enumerable ? 'own method' : 'method');
      return;
    }
    const result = this.#packed(read, `${path}.${key}`);
    // A message keeps the fields of only these two kinds of object.
    const keepsFields = Array.isArray(copy) || Object.getPrototypeOf(copy) === Object.prototype;
    if ('value' in result && enumerable && keepsFields && key !== '__proto__') (copy as Fields)[key] = result.value;
    else this.#traitsOf(copy, path).fields.set(key, { ...result, enumerable });
  }

  #describeInstance(original: Fields, copy: object, path: string): void {
    const traits = this.#traitsOf(copy, path);
    traits.primitives = { string: resultOf(() => String(original)), default: resultOf(() => primitiveOf(original)) };
    if (hasMethod(original, 'toHTML')) traits.html = resultOf(() => String((original.toHTML as () => unknown)()));
    if (hasMethod(original, Symbol.iterator) && !Array.isArray(original))
      traits.items = this.#packed(
        resultOf(() => itemsOf(original as unknown as Iterable<unknown>)),
        path,
      );
    for (let from = Object.getPrototypeOf(original); from !== null; from = Object.getPrototypeOf(from)) {
      for (const key of Object.getOwnPropertyNames(from)) {
        if (key in copy || Object.hasOwn(original, key) || traits.code.has(key)) continue;
        const { get, value } = Object.getOwnPropertyDescriptor(from, key) ?? {};
        const isValue = get ? this.#depth === 1 && DEFAULTS.includes(key) : Object(value) !== value;
        const read = isValue && typeof value !== 'symbol' && resultOf(() => original[key]);
        if (read) traits.inherited.set(key, this.#packed(read, `${path}.${key}`));
        else traits.code.set(key, typeof value === 'function' ? 'method' : 'getter');
      }
    }
  }

  #packed(result: Result, path: string): Result {
    return 'value' in result ? { value: this.#copyOf(result.value, path) } : result;
  }

  #traitsOf(copy: object, path: string): Traits {
    const traits = this.#traits.get(copy) ?? { path, fields: new Map(), code: new Map(), inherited: new Map() };
    this.#traits.set(copy, traits);
    return traits;
  }
}

/** An empty object of the same built-in kind. */
function shellOf(value: object): object {
  if (Array.isArray(value)) return new Array(value.length);
  if (Object.getPrototypeOf(value) === Object.prototype) return {};
  if (types.isDate(value)) return new Date(Date.prototype.getTime.call(value));
  if (types.isMap(value)) return new Map();
  if (types.isSet(value)) return new Set();
  return ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value) ? value : {};
}

function convertsItself(object: Fields): boolean {
  const isOwnMethod = (key: PropertyKey): boolean => Object.hasOwn(object, key) && hasMethod(object, key);
  return CONVERSIONS.some(isOwnMethod) || isOwnMethod(Symbol.toPrimitive) || isOwnMethod(Symbol.iterator);
}

/** https://tc39.es/ecma262/#sec-toprimitive, with no preferred type. */
function primitiveOf(object: Fields): unknown {
  const convert = object[Symbol.toPrimitive];
  const value = typeof convert === 'function' ? convert.call(object, 'default') : object.valueOf?.();
  return value === undefined || typeof value === 'symbol' || Object(value) === value ? String(object) : value;
}

function hasMethod(object: Fields, key: PropertyKey): boolean {
  const read = resultOf(() => object[key]);
  return 'value' in read && typeof read.value === 'function';
}

function itemsOf(iterable: Iterable<unknown>): unknown[] {
  const items: unknown[] = [];
  for (const item of iterable) if (items.push(item) > MOST_ITEMS) throw new RangeError('it has too many items');
  return items;
}

/** What the caller's code throws matters only if the template uses that value. */
function resultOf(read: () => unknown): Result {
  try {
    return { value: read() };
  } catch (error) {
    return { thrown: error instanceof Error ? error.message : String(error) };
  }
}
