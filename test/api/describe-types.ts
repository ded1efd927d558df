// Describes a module's exports as lines of text, by asking TypeScript's checker. A type that is not exported is spelt
// out where it is used, so its name, its file and its comments leave no trace.
import { resolve } from 'node:path';
import { API, ModifierFlags, ObjectFlags, SignatureKind, SymbolFlags, TypeFlags } from 'typescript/unstable/sync';

/** A type on one line, and a further line for each member inside it. Those start with the path to the member. */
interface Description {
  text: string;
  members: string[];
}

const HIDDEN = ModifierFlags.Private | ModifierFlags.Protected;
/** TypeScript's `CheckFlags.Readonly`, which it sets on the members of mapped types and does not export. */
const MAPPED_READONLY = 8;

const FEWEST_TO_SHARE = 8;

const plain = (text: string): Description => ({ text, members: [] });
const under = (path: string, { members }: Description) => members.map((member) => path + member);
const linesOf = (path: string, type: Description, separator = ': ') => [
  path + separator + type.text,
  ...under(path.replace(/\?$/, ''), type),
];
const declarationOf = (symbol) => symbol.declarations[0]?.resolve();
const isOurs = (symbol) => symbol.declarations.some(({ path }) => !/node_modules|^bundled:/.test(path));

/** Returns the lines of each entry point. Their paths start from the project's folder. */
export function describeExports(folder: string, entries: string[]): string[][] {
  const api = new API({ cwd: folder });
  try {
    const [{ checker, program }] = api
      .updateSnapshot({ openProjects: [resolve(folder, 'tsconfig.json')] })
      .getProjects();
    return entries.map((entry) => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(resolve(folder, entry)));
      return withoutRepeats(new Describer(checker, module).lines());
    });
  } finally {
    api.close();
  }
}

class Describer {
  readonly #checker;
  readonly #exports;
  /** The exported name of each type that has one, by the type's id. */
  readonly #names = new Map<number, string>();
  /** The types being described, outermost first. A type that contains itself stops here. */
  readonly #open: number[] = [];

  constructor(checker, module) {
    this.#checker = checker;
    this.#exports = checker.getExportsOfModule(module).map((exported) => {
      const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const type = symbol.flags & SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
      if (type && !type.isIntrinsicType()) this.#names.set(type.id, exported.name);
      return { name: exported.name, symbol, type, isValue: symbol.flags & SymbolFlags.Value && !isTypeOnly(exported) };
    });
  }

  lines(): string[] {
    return this.#exports.flatMap(({ name, symbol, type, isValue }) => [
      ...(isValue ? linesOf(type ? `${name} (class)` : name, this.#spell(this.#checker.getTypeOfSymbol(symbol))) : []),
      ...(type ? this.#typeLines(name, type) : []),
    ]);
  }

  #typeLines(name: string, type): string[] {
    if (!type.isUnionType()) return linesOf(name, this.#spell(type), ' = ');
    return this.#alternatives(type).flatMap((each) => linesOf(name, each, ' | '));
  }

  #describe(type, isOptional = false): Description {
    const name = this.#names.get(type.id);
    if (name) return plain(name);
    if (this.#open.includes(type.id)) return plain('(recursive)');
    this.#open.push(type.id);
    const description = this.#spell(type, isOptional);
    this.#open.pop();
    return description;
  }

  #spell(type, isOptional = false): Description {
    const checker = this.#checker;
    if (type.isUnionType()) {
      const parts = this.#alternatives(type).filter(({ text }) => !isOptional || text !== 'undefined');
      return joined(parts, ' | ');
    }
    if (type.isIntersectionType()) {
      const parts = type.getTypes();
      if (parts.every((part) => part.isObjectType())) return this.#object(type);
      return joined(sorted(parts.map((part) => this.#describe(part))), ' & ');
    }
    if (type.isTypeParameter()) return plain(type.isThisType ? 'this' : checker.typeToString(type));
    if (!type.isObjectType()) return plain(checker.typeToString(type).replaceAll('"', "'"));
    if (type.isTypeReference() && type.getTarget().isTupleType()) {
      const target = type.getTarget();
      const items = checker.getTypeArguments(type).map((item) => this.#describe(item));
      const { text, members } = joined(items, ', ');
      return { text: `${target.readonly ? 'readonly ' : ''}[${text}]`, members };
    }
    const symbol = type.getSymbol();
    if (!symbol || isOurs(symbol) || type.objectFlags & (ObjectFlags.Anonymous | ObjectFlags.Mapped)) {
      return this.#object(type);
    }
    // One of JavaScript's or Node's own, such as Promise or Readable.
    const count = type.isTypeReference() ? type.getTarget().getTypeParameters().length : 0;
    if (count === 0) return plain(symbol.name);
    const given = checker.getTypeArguments(type).slice(0, count);
    const { text, members } = joined(
      given.map((each) => this.#describe(each)),
      ', ',
    );
    return {
      text: `${symbol.name}<${text}>`.replace('<ArrayBuffer | SharedArrayBuffer>', ''),
      members: under(symbol.name.endsWith('Array') ? '[]' : '', { text, members }),
    };
  }

  /** The checker flattens unions, so an exported union inside this one is found again and shown by its name. */
  #alternatives(union): Description[] {
    let rest = union.getTypes();
    const parts: Description[] = [];
    for (const { name, type } of this.#exports) {
      if (!type?.isUnionType() || type.id === union.id || !type.getTypes().every((each) => rest.includes(each)))
        continue;
      rest = rest.filter((each) => !type.getTypes().includes(each));
      parts.push(plain(name));
    }
    if (rest.filter((each) => each.flags & TypeFlags.BooleanLiteral).length === 2) {
      rest = rest.filter((each) => !(each.flags & TypeFlags.BooleanLiteral));
      parts.push(plain('boolean'));
    }
    return sorted([...parts, ...rest.map((each) => this.#describe(each))]);
  }

  #object(type): Description {
    const checker = this.#checker;
    const constructors = checker
      .getSignaturesOfType(type, SignatureKind.Construct)
      .filter(({ declaration }) => !(declaration?.resolve().modifierFlags & HIDDEN));
    const signatures = [
      ...checker.getSignaturesOfType(type, SignatureKind.Call).map((each) => this.#signature(each, '')),
      ...constructors.map((each) => this.#signature(each, 'new ')),
    ];
    const members = [
      ...checker.getPropertiesOfType(type).flatMap((property) => this.#property(property)),
      ...checker
        .getIndexInfosOfType(type)
        .flatMap(({ keyType, valueType }) => linesOf(`[${this.#describe(keyType).text}]`, this.#describe(valueType))),
    ].sort();
    if (signatures.length === 0) return { text: '{…}', members };
    const callable = joined(signatures, ' & ');
    return { text: callable.text, members: [...callable.members, ...members] };
  }

  #property(property): string[] {
    const modifiers = declarationOf(property)?.modifierFlags ?? 0;
    if (modifiers & HIDDEN || /^(__)?#|^prototype$/.test(property.name)) return [];
    const isOptional = (property.flags & SymbolFlags.Optional) !== 0;
    const type = this.#checker.getTypeOfSymbol(property);
    const isGetterOnly = (property.flags & SymbolFlags.Accessor) === SymbolFlags.GetAccessor;
    const isReadonly = modifiers & ModifierFlags.Readonly || property.checkFlags & MAPPED_READONLY || isGetterOnly;
    // The checker names a member such as [Symbol.iterator] "__@iterator@12", with a number that varies.
    const name = property.name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]');
    const [line, ...inner] = linesOf(`.${name}${isOptional ? '?' : ''}`, this.#describe(type, isOptional));
    // What a class inherits from Error or EventEmitter changes with Node's types, and is not ours to keep.
    const isInherited = property.declarations.length > 0 && !isOurs(property);
    return isInherited ? [] : [isReadonly ? `${line} (readonly)` : line, ...inner];
  }

  #signature(signature, prefix: string): Description {
    const members: string[] = [];
    const generics = signature.getTypeParameters().map((parameter) => {
      const bound = this.#checker.getConstraintOfTypeParameter(parameter);
      const name = this.#describe(parameter).text;
      if (bound) members.push(...under(`<${name}>`, this.#describe(bound)));
      return bound ? `${name} extends ${this.#describe(bound).text}` : name;
    });
    const parameters = signature.getParameters().map((parameter) => {
      const { questionToken, initializer, dotDotDotToken } = declarationOf(parameter) ?? {};
      const isOptional = Boolean(questionToken || initializer);
      const type = this.#describe(this.#checker.getTypeOfSymbol(parameter), isOptional);
      members.push(...under(`(${parameter.name})`, type));
      return `${dotDotDotToken ? '...' : ''}${parameter.name}${isOptional ? '?' : ''}: ${type.text}`;
    });
    const result = this.#describe(this.#checker.getReturnTypeOfSignature(signature));
    const start = prefix + (generics.length > 0 ? `<${generics.join(', ')}>` : '');
    return {
      text: `${start}(${parameters.join(', ')}) => ${result.text}`,
      members: [...members, ...under('()', result)],
    };
  }
}

/** A large type with no exported name is listed under its shortest path, and its other uses point there. */
function withoutRepeats(lines: string[]): string[] {
  const membersByPath = new Map<string, string[]>();
  for (const line of lines.toSorted()) {
    for (const { index } of line.split(' ')[0].matchAll(/\./g)) {
      const path = line.slice(0, index);
      membersByPath.set(path, [...(membersByPath.get(path) ?? []), line.slice(index)]);
    }
  }
  const firstPaths = new Map<string, string>();
  let kept = lines;
  for (const [path, members] of [...membersByPath].sort(([a], [b]) => a.length - b.length)) {
    const others = kept.filter((line) => !line.startsWith(`${path}.`));
    if (members.length < FEWEST_TO_SHARE || others.length === kept.length) continue;
    const first = firstPaths.get(members.join());
    if (first) kept = [...others, `${path}.* as ${first}.*`];
    else firstPaths.set(members.join(), path);
  }
  return kept;
}

/** Whether it is exported with `export type`, so that a class's constructor is out of reach. */
function isTypeOnly(exported): boolean {
  const specifier = declarationOf(exported);
  return Boolean(specifier.isTypeOnly || specifier.parent?.parent?.isTypeOnly);
}

function sorted(parts: Description[]): Description[] {
  const key = ({ text, members }: Description) => text + members.join();
  return parts.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
}

/** Where several parts have members, a number tells whose each member is. */
function joined(parts: Description[], separator: string): Description {
  const nested = parts.filter(({ members }) => members.length > 0);
  const bracket = (text: string) => (parts.length > 1 && /^(new )?[(<].*=>/.test(text) ? `(${text})` : text);
  return {
    text: parts.map(({ text }) => bracket(text)).join(separator),
    members: nested.flatMap((part, index) => under(nested.length > 1 ? `#${index + 1}` : '', part)),
  };
}
