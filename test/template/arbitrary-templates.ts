// Random templates that use all of Handlebars' syntax, and data of every kind for them.
import fc from 'fast-check';

class Instance {
  own = 'own';
  get inherited() {
    return 'inherited';
  }
}

export const makeData = () => ({
  name: `O'Brien & <Sons> = "x"`,
  'Due date': 'soon',
  lines: 'one\ntwo\n',
  yes: true,
  no: false,
  zero: 0,
  blank: '',
  nothing: null,
  empty: [],
  // biome-ignore lint/suspicious/noSparseArray: holes are skipped
  list: [1, '1', , null, 'b', ['b'], 0, false],
  rows: [
    { name: 'Tea', tags: ['hot', 'green'], zero: 0 },
    { name: 'Milk', tags: [], person: { name: 'Cy' } },
  ],
  person: { name: 'Ann', tags: { first: 'x', second: 'y' }, nothing: null },
  tree: { name: 'a', kids: [{ name: 'b', kids: [{ name: 'c' }] }, { name: 'd' }] },
  map: new Map([['k', { name: 'v' }]]),
  set: new Set(['s', 't']),
  iterable: {
    *[Symbol.iterator]() {
      yield* [{ name: 'i' }, 2];
    },
  },
  instance: new Instance(),
  amount: { valueOf: () => 5, toString: () => 'five' },
  safe: { toHTML: () => '<i>safe</i>', toString: () => '<i>safe</i>' },
  get getter() {
    return [7, 8];
  },
  method() {
    return this?.name ?? 'no name';
  },
  which: 'row',
});

const FIELDS = Object.keys(makeData()).map((name) => (name.includes(' ') ? `[${name}]` : name));
const NESTED = [
  'tags',
  'person.name',
  'person/tags',
  'rows.[0].name',
  'rows.length',
  'name.length',
  'nothing.x',
  'zero.x',
];
const OTHERS = ['absent', 'absent.x', 'this', '.', '..', '../..', 'item', 'item.name', 'key', 'instance.inherited'];
const VARIABLES = ['@index', '@key', '@first', '@last', '@../index', '@../../key', '@root.name', '@root.zero.x'];

const pick = <Item>(...items: Item[]) => fc.constantFrom(...items);
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

const path = fc.oneof(
  {
    weight: 4,
    arbitrary: joined(pick('', '', '', '../', '../../', 'this.', './', '@root.'), pick(...FIELDS, ...NESTED)),
  },
  pick(...OTHERS),
  pick(...VARIABLES),
);
const literal = pick('"name"', "'tags'", '0', '1', '-1.5', 'true', 'null', 'undefined');
const argument = fc.oneof({ weight: 6, arbitrary: path }, literal, joined('(lookup ', path, ' ', literal, ')'));
const tag = (...parts: (string | fc.Arbitrary<string>)[]) =>
  joined(pick('{{', '{{', '{{', '{{~'), ...parts, pick('}}', '}}', '}}', '~}}'));
const text = pick('a', ' b ', '\n', '\n', '  ', '\n  ', ' \r\n', 'c\n\td', '<p>', '\\{{e}} ', '&amp;');

/** `partials` are the names that may be called. Only the outermost template declares inline partials. */
function bodies(depth: number, partials: string[], hasHelpers: boolean): fc.Arbitrary<string> {
  const leaves = [
    text,
    text,
    tag(path),
    // Handlebars adds up two numbers in triple braces that touch.
    joined('-', tag('{', path, '}')),
    tag('lookup ', argument, ' ', argument),
    tag(pick('! note', '!-- }} --')),
  ];
  if (hasHelpers) leaves.push(tag('join ', argument, pick('', ' 2', ' a=1 b=name a=2')), tag('bold ', path));
  const partialArguments = joined(
    fc.oneof(pick(''), joined(' ', path)),
    fc.oneof(pick(''), joined(' name=', argument)),
  );
  if (partials.length > 0) {
    const call = tag('> ', pick(...partials, ...partials, `(lookup @root "which")`), partialArguments);
    leaves.push(call, joined('\n  ', call, '\n'));
  }
  const sequence = (item: fc.Arbitrary<string>) => fc.array(item, { maxLength: 5 }).map((items) => items.join(''));
  if (depth === 0) return sequence(fc.oneof(...leaves));

  const body = bodies(depth - 1, partials, hasHelpers);
  const chain = fc.array(joined(tag('else ', pick('if ', 'unless ', 'with ', 'each '), argument), body), {
    maxLength: 3,
  });
  const otherwise = fc.oneof(pick(''), joined(tag(pick('else', '^')), body));
  const rest = fc.oneof(
    otherwise,
    joined(
      chain.map((links) => links.join('')),
      otherwise,
    ),
  );
  const block = (name: string, ...ends: string[]) =>
    joined(tag(`#${name} `, argument, pick('', ...ends)), body, rest, tag(`/${name}`));
  const section = fc
    .tuple(pick('#', '^'), path, body, otherwise)
    .map(([mark, name, inside, other]) => `{{${mark}${name}}}${inside}${other}{{/${name}}}`);
  const blocks = [block('if', ' includeZero=true'), block('unless'), block('with', ' as |item|'), section];
  blocks.push(block('each', ' as |item key|'), block('each', ' as |item|'));
  if (hasHelpers) blocks.push(block('twice', ' as |item key|'));
  if (partials.length > 0) {
    for (const name of ['frame', 'absent'])
      blocks.push(joined(tag(`#> ${name}`, partialArguments), body, tag(`/${name}`)));
  }
  return sequence(fc.oneof(...leaves, ...blocks));
}

function partsOf(hasHelpers: boolean) {
  const plain = bodies(1, [], hasHelpers);
  return { row: plain, frame: joined(plain, tag('> @partial-block', pick('', ' person')), plain) };
}

export const partialTemplates = fc.record(partsOf(true));
export const templates = joined(
  '{{#*inline "cell"}}',
  bodies(1, ['row'], true),
  '{{/inline}}',
  bodies(3, ['row', 'cell'], true),
);
