// CSS Grid §7 and §8: track lists, named areas and lines.
// https://drafts.csswg.org/css-grid-2/#track-sizing
// https://drafts.csswg.org/css-grid-2/#line-placement
import {
  after,
  anyOrder,
  call,
  customIdent,
  keyword,
  keywordMap,
  map,
  noneAsEmpty,
  optional,
  or,
  repeated,
  sequence,
  string,
  unsupported,
} from './combinators.js';
import { integer, nonNegativeLengthPercentage, positiveInteger } from './numeric.js';
import type { Parser, ValueReader } from './reader.js';
import type { GridLine, TrackList, TrackSequence, TrackSize } from './types.js';

/** CSS Grid §5.4 lets an engine limit the grid; this is the least that it asks for. */
const MAX_TRACKS = 10_000;

export const NO_TRACKS: TrackList = { tracks: [], lineNames: [[]] };
export const AUTO_TRACK: TrackSize = { min: 'auto', max: 'auto' };

const flex: Parser<{ fr: number }> = (input) => {
  const next = input.next();
  const valid = next?.kind === 'dimension' && next.name === 'fr' && next.number >= 0;
  return valid ? { fr: Math.min(next.number, 1e9) } : undefined;
};

const breadth = or(nonNegativeLengthPercentage, keyword('auto', 'min-content', 'max-content'));

export const trackSize: Parser<TrackSize> = or(
  map(breadth, (size) => ({ min: size, max: size })),
  map(flex, (max) => ({ min: 'auto', max })),
  map(call('minmax', sequence(breadth, after(',', or(breadth, flex)))), ([min, max]) => ({ min, max })),
  map(call('fit-content', nonNegativeLengthPercentage), (fitContent) => ({ min: 'auto', max: { fitContent } })),
);

const lineName = customIdent('span', 'auto');
const names = optional(repeated(lineName), []);

export const lineNames: Parser<readonly string[]> = (input) => {
  const next = input.next();
  return next?.kind === '[' ? input.within(next.children, names) : undefined;
};

interface Repeat extends TrackSequence {
  readonly count: number | 'auto-fill' | 'auto-fit';
}

const singleTrack = map(trackSize, (size): Repeat => ({ count: 1, tracks: [size], lineNames: [[], []] }));

const repeat = map(
  call(
    'repeat',
    sequence(or(positiveInteger, keyword('auto-fill', 'auto-fit')), after(',', trackSequence(singleTrack))),
  ),
  ([count, { tracks, lineNames }]): Repeat => ({ count, tracks, lineNames }),
);

function isFixed({ min, max }: TrackSize): boolean {
  return typeof min !== 'string' || typeof max === 'number' || (typeof max === 'object' && 'percent' in max);
}

/** Writes a counted repeat out at the end of a list. */
function appendTracks(
  target: { tracks: TrackSize[]; lineNames: string[][] },
  part: TrackSequence,
  count: number,
): void {
  const room = Math.floor((MAX_TRACKS - target.tracks.length) / part.tracks.length);
  for (let turn = Math.min(count, room); turn > 0; turn--) {
    target.lineNames[target.tracks.length].push(...part.lineNames[0]);
    target.tracks.push(...part.tracks);
    target.lineNames.push(...part.lineNames.slice(1).map((line) => [...line]));
  }
}

/** `[ <line-names>? item ]+ <line-names>?` */
function trackSequence(item: Parser<Repeat>): Parser<TrackList> {
  return (input: ValueReader) => {
    const result = { tracks: [] as TrackSize[], lineNames: [[...(input.read(lineNames) ?? [])]] };
    let autoRepeat: (NonNullable<TrackList['autoRepeat']> & { namesAfter: string[] }) | undefined;
    for (let part = input.read(item); part; part = input.read(item)) {
      const { count, tracks } = part;
      const at = result.tracks.length;
      const following = input.read(lineNames) ?? [];
      if (typeof count === 'string') {
        if (autoRepeat) return undefined;
        autoRepeat = { tracks, lineNames: part.lineNames, mode: count, at, namesAfter: [...following] };
        continue;
      }
      const namesBefore = result.lineNames[at].length;
      appendTracks(result, part, count);
      if (autoRepeat?.at === at) autoRepeat.namesAfter.push(...result.lineNames[at].splice(namesBefore));
      result.lineNames[result.tracks.length].push(...following);
    }
    if (!autoRepeat) return result.tracks.length > 0 ? result : undefined;
    return result.tracks.every(isFixed) && autoRepeat.tracks.every(isFixed) ? { ...result, autoRepeat } : undefined;
  };
}

const repeatedNames = or(
  map(call('repeat', sequence(positiveInteger, after(',', repeated(lineNames)))), ([count, lines]) =>
    Array<typeof lines>(Math.min(count, Math.ceil(MAX_TRACKS / lines.length)))
      .fill(lines)
      .flat(),
  ),
  unsupported(call('repeat', sequence(keyword('auto-fill'), after(',', repeated(lineNames)))), []),
);

const subgrid = map(
  after(
    'subgrid',
    optional(
      repeated(
        or(
          map(lineNames, (line) => [line]),
          repeatedNames,
        ),
        MAX_TRACKS,
      ),
      [],
    ),
  ),
  (groups): TrackList => ({ ...NO_TRACKS, subgrid: groups.flat().slice(0, MAX_TRACKS) }),
);

export const trackList: Parser<TrackList> = or(
  keywordMap({ none: NO_TRACKS }),
  subgrid,
  trackSequence(or(singleTrack, repeat)),
);

const AREA_CELL = /[\w\u0080-\uffff-]+|\.+|\S/g;

const areaRow = map(string, (text) => {
  const cells = (text.match(AREA_CELL) ?? []).map((cell) => (cell[0] === '.' ? '.' : cell));
  return cells.length > 0 && cells.every((cell) => /^[\w\u0080-\uffff.-]/.test(cell)) ? cells : undefined;
});

/** Each name must fill a rectangle: the one from its first cell to its last, and nothing else. */
function formsRectangles(rows: readonly (readonly string[])[]): boolean {
  const areas = new Map<string, { top: number; left: number; right: number; bottom: number; cells: number }>();
  for (const [y, row] of rows.entries()) {
    for (const [x, name] of row.entries()) {
      const { top = y, left = x, right = x, cells = 0 } = areas.get(name) ?? {};
      areas.set(name, { top, left: Math.min(left, x), right: Math.max(right, x), bottom: y, cells: cells + 1 });
    }
  }
  areas.delete('.');
  return [...areas.values()].every(
    (area) => area.cells === (area.right - area.left + 1) * (area.bottom - area.top + 1),
  );
}

export const templateAreas: Parser<readonly (readonly string[])[]> = or(
  noneAsEmpty,
  map(repeated(areaRow), (rows) =>
    rows.every((row) => row.length === rows[0].length) && formsRectangles(rows) ? rows : undefined,
  ),
);

export const gridLine: Parser<GridLine> = or(
  keyword('auto'),
  map(anyOrder(keyword('span'), integer, lineName), ([span, line, name]): GridLine | undefined => {
    if (line === 0 || (span && (line === undefined ? name === undefined : line < 0))) return undefined;
    const number = line && Math.sign(line) * Math.min(Math.abs(line), MAX_TRACKS);
    return { span: span !== undefined, number, name };
  }),
);
