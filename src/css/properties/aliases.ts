// Other names for a property: old and prefixed ones, and the logical ones of horizontal writing.
// https://drafts.csswg.org/css-logical-1/#box
// https://compat.spec.whatwg.org/#css-simple-aliases

const WEBKIT_PREFIXED = `align-content align-items align-self appearance background-clip background-origin
  background-size border-image border-bottom-left-radius border-bottom-right-radius border-radius border-top-left-radius
  border-top-right-radius box-decoration-break box-shadow box-sizing clip-path column-count column-gap column-rule
  column-rule-color column-rule-style column-rule-width column-span column-width columns flex flex-basis flex-direction
  flex-flow flex-grow flex-shrink flex-wrap font-feature-settings justify-content opacity order
  print-color-adjust transform transform-origin writing-mode transform-style backface-visibility perspective perspective-origin filter backdrop-filter mask
  mask-clip mask-composite mask-image mask-origin mask-position mask-position-x mask-position-y mask-repeat mask-size`;

const WEBKIT_SIDES = { start: 'inline-start', end: 'inline-end', before: 'block-start', after: 'block-end' };

/** Prince and WeasyPrint had these before they were standard. */
const PRINT_PREFIXED = 'bookmark-label bookmark-level bookmark-state hyphens string-set';

export const ALIASES: ReadonlyMap<string, string> = new Map([
  ...WEBKIT_PREFIXED.split(/\s+/).map((name) => [`-webkit-${name}`, name] as const),
  ...['-prince-', 'prince-', '-weasy-'].flatMap((prefix) =>
    PRINT_PREFIXED.split(' ').map((name) => [prefix + name, name] as const),
  ),
  ...Object.entries(WEBKIT_SIDES).flatMap(([old, side]) =>
    ['margin-*', 'padding-*', 'border-*', 'border-*-width', 'border-*-style', 'border-*-color'].map(
      (pattern) => [`-webkit-${pattern.replace('*', old)}`, pattern.replace('*', side)] as const,
    ),
  ),
  ...['', 'min-', 'max-'].flatMap((bound) =>
    ['width', 'height'].map((size) => [`-webkit-${bound}logical-${size}`, bound + size] as const),
  ),
  ...['source', 'slice', 'width', 'outset', 'repeat'].map(
    (part) => [`-webkit-mask-box-image-${part}`, `mask-border-${part}`] as const,
  ),
  ...Object.entries({
    '-prince-float': 'float',
    'color-adjust': 'print-color-adjust',
    '-webkit-initial-letter': 'initial-letter',
    'word-wrap': 'overflow-wrap',
    'font-width': 'font-stretch',
    'grid-gap': 'gap',
    'grid-row-gap': 'row-gap',
    'grid-column-gap': 'column-gap',
  }),
]);

type Logical = readonly [name: string, physical: readonly [ltr: string, rtl: string]];

const SIDES: readonly Logical[] = [
  ['block-start', ['top', 'top']],
  ['block-end', ['bottom', 'bottom']],
  ['inline-start', ['left', 'right']],
  ['inline-end', ['right', 'left']],
];

const CORNERS: readonly Logical[] = [
  ['start-start', ['top-left', 'top-right']],
  ['start-end', ['top-right', 'top-left']],
  ['end-start', ['bottom-left', 'bottom-right']],
  ['end-end', ['bottom-right', 'bottom-left']],
];

const SIZES: readonly Logical[] = [
  ['inline-size', ['width', 'width']],
  ['block-size', ['height', 'height']],
];

/** Puts each name in place of the `*` of each pattern. */
function group(names: readonly Logical[], ...patterns: string[]): Logical[] {
  return patterns.flatMap((pattern) =>
    names.map(
      ([name, [ltr, rtl]]): Logical => [
        pattern.replace('*', name),
        [pattern.replace('*', ltr), pattern.replace('*', rtl)],
      ],
    ),
  );
}

/** The physical longhand that each logical one sets, in left-to-right and in right-to-left text. */
export const LOGICAL: ReadonlyMap<string, Logical[1]> = new Map([
  ...group(SIDES, 'margin-*', 'padding-*', 'border-*-width', 'border-*-style', 'border-*-color'),
  ...SIDES.map(([name, physical]): Logical => [`inset-${name}`, physical]),
  ...group(CORNERS, 'border-*-radius'),
  ...group(SIZES, '*', 'min-*', 'max-*', 'contain-intrinsic-*'),
  ['overflow-inline', ['overflow-x', 'overflow-x']],
  ['overflow-block', ['overflow-y', 'overflow-y']],
]);
