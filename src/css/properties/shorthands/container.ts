// The shorthands of flex, grid and columns.
// https://drafts.csswg.org/css-flexbox-1/#flex-property
// https://drafts.csswg.org/css-grid-2/#grid-shorthand
import { type Component, componentsOf } from '../../syntax/components.js';
import {
  after,
  anyOrder,
  keyword,
  list,
  map,
  optional,
  or,
  repeated,
  sequence,
  source,
  string,
} from '../../values/combinators.js';
import { lineNames, trackSize } from '../../values/grid.js';
import type { Parser } from '../../values/reader.js';
import {
  inAnyOrder,
  oneOrTwo,
  type Share,
  type Shorthand,
  type Shorthands,
  shareFor,
  spelledOut,
} from './shorthand.js';

const [ONE, ZERO_PERCENT, AUTO, START, ROW, COLUMN] = componentsOf('1 0% auto start row column').map((component) => [
  component,
]);

/** The factors come first, so that a bare zero is a basis only after both of them. */
const flexValues = map(
  anyOrder(repeated(shareFor('flex-grow'), 2), shareFor('flex-basis')),
  ([factors, basis = ZERO_PERCENT]) => [factors?.[0] ?? ONE, factors?.[1], basis],
);

const auto = keyword('auto');
const columns = map(anyOrder(auto, auto, shareFor('column-width'), shareFor('column-count')), (values) =>
  values.filter(Boolean).length > 2 ? undefined : [values[2], values[3]],
);

const placeContent = oneOrTwo('align-content', 'justify-content');

/** A shorthand for grid lines. A name given for one line also applies to the opposite line, if that is left out. */
function gridLines(...parts: string[]): Shorthand {
  const ifName = (share: Share): Share => (share?.length === 1 && share[0].kind === 'ident' ? share : undefined);
  const split = map(list(shareFor(parts[0]), '/'), (shares) => {
    const [first, second = ifName(first), third = ifName(first), fourth = ifName(second)]: Share[] = shares;
    return shares.length <= parts.length ? [first, second, third, fourth] : undefined;
  });
  return { parts, split };
}

const areaRow = sequence(
  optional(source(lineNames), []),
  source(string),
  optional(source(trackSize), AUTO),
  optional(source(lineNames), []),
);

/** The names after one row and before the next belong to one line, so they go into one pair of brackets. */
function joinLineNames(components: readonly Component[]): Component[] {
  const joined: Component[] = [];
  for (const component of components) {
    const last = joined.at(-1);
    if (last?.kind !== '[' || component.kind !== '[') joined.push(component);
    else joined[joined.length - 1] = { ...last, children: [...last.children, ...component.children] };
  }
  return joined;
}

const rows = shareFor('grid-template-rows');
const columnTracks = shareFor('grid-template-columns');

/** Rows, columns and areas. */
const gridTemplate: Parser<readonly Share[]> = or(
  sequence(rows, after('/', columnTracks)),
  map(keyword('none'), () => []),
  map(repeated(areaRow), (areaRows, input) => [
    joinLineNames(areaRows.flatMap(([before, , size, after]) => [...before, ...size, ...after])),
    input.read(after('/', columnTracks)),
    areaRows.flatMap(([, names]) => names),
  ]),
);

/** `auto-flow dense? <track-size>*`, as the flow and the sizes of the implicit tracks. */
function autoFlow(axis: readonly Component[]): Parser<Share[]> {
  const sizes = shareFor('grid-auto-rows');
  return map(
    anyOrder(keyword('auto-flow'), source(keyword('dense'))),
    ([flow, dense = []], input) => flow && [[...axis, ...dense], input.read(sizes)],
  );
}

const TEMPLATE_PARTS = ['grid-template-rows', 'grid-template-columns', 'grid-template-areas'];

const grid = or(
  map(sequence(rows, after('/', autoFlow(COLUMN))), ([rows, [flow, sizes]]) => [
    rows,
    undefined,
    undefined,
    flow,
    undefined,
    sizes,
  ]),
  map(sequence(autoFlow(ROW), after('/', columnTracks)), ([[flow, sizes], columns]) => [
    undefined,
    columns,
    undefined,
    flow,
    sizes,
  ]),
  gridTemplate,
);

export const CONTAINER_SHORTHANDS: Shorthands = {
  flex: { parts: ['flex-grow', 'flex-shrink', 'flex-basis'], split: or(spelledOut({ none: '0,0,auto' }), flexValues) },
  'flex-flow': inAnyOrder('flex-direction', 'flex-wrap'),
  gap: oneOrTwo('row-gap', 'column-gap'),
  'place-items': oneOrTwo('align-items', 'justify-items'),
  'place-self': oneOrTwo('align-self', 'justify-self'),
  'place-content': {
    parts: placeContent.parts,
    split: map(placeContent.split, ([align, justify]) => [
      align,
      justify?.at(-1)?.name === 'baseline' ? START : justify,
    ]),
  },
  columns: { parts: ['column-width', 'column-count'], split: columns },
  'grid-row': gridLines('grid-row-start', 'grid-row-end'),
  'grid-column': gridLines('grid-column-start', 'grid-column-end'),
  'grid-area': gridLines('grid-row-start', 'grid-column-start', 'grid-row-end', 'grid-column-end'),
  'grid-template': { parts: TEMPLATE_PARTS, split: gridTemplate },
  grid: { parts: [...TEMPLATE_PARTS, 'grid-auto-flow', 'grid-auto-rows', 'grid-auto-columns'], split: grid },
};
