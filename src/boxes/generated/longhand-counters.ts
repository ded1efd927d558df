// The counter styles that write a number out with signs for ten, a hundred and so on.
// https://drafts.csswg.org/css-counter-styles-3/#complex-predefined-counters

interface Longhand {
  /** From zero to nine. */
  readonly digits: string;
  /** Ten, a hundred and a thousand. */
  readonly marks: string;
  readonly negative: string;
  /** Where a 1 before a mark is left out: everywhere, or only from ten to nineteen. */
  readonly dropsOne?: 'always' | 'in-teens';
  /** A zero stands for each gap between other digits. */
  readonly writesZeros?: boolean;
}

const HAN = '零一二三四五六七八九';
const TRADITIONAL: Longhand = { digits: HAN, marks: '十百千', negative: '負', dropsOne: 'in-teens', writesZeros: true };

const LONGHANDS: Readonly<Record<string, Longhand>> = {
  'japanese-informal': { digits: `〇${HAN.slice(1)}`, marks: '十百千', negative: 'マイナス', dropsOne: 'always' },
  'japanese-formal': { digits: '零壱弐参四伍六七八九', marks: '拾百阡', negative: 'マイナス' },
  'korean-hangul-formal': { digits: '영일이삼사오육칠팔구', marks: '십백천', negative: '마이너스 ' },
  'korean-hanja-informal': { digits: HAN, marks: '十百千', negative: '마이너스 ', dropsOne: 'always' },
  'korean-hanja-formal': { digits: '零壹貳參四五六七八九', marks: '拾百仟', negative: '마이너스 ' },
  'simp-chinese-informal': { ...TRADITIONAL, negative: '负' },
  'simp-chinese-formal': { digits: '零壹贰叁肆伍陆柒捌玖', marks: '拾佰仟', negative: '负', writesZeros: true },
  'trad-chinese-informal': TRADITIONAL,
  'trad-chinese-formal': { digits: '零壹貳參肆伍陸柒捌玖', marks: '拾佰仟', negative: '負', writesZeros: true },
  'cjk-ideographic': TRADITIONAL,
};

function spell(value: number, style: Longhand): string | undefined {
  const { digits, marks, negative, dropsOne, writesZeros } = style;
  if (Math.abs(value) > 9999) return undefined;
  if (value <= 0) return value === 0 ? digits[0] : negative + spell(-value, style);
  const places = [...String(value)].map(Number);
  const isOneDropped = dropsOne === 'always' || (dropsOne === 'in-teens' && places.length === 2);
  const parts = places.map((digit, index) => {
    const mark = marks[places.length - index - 2] ?? '';
    if (digit === 0) return writesZeros && places[index + 1] > 0 ? digits[0] : '';
    return digit === 1 && mark && isOneDropped ? mark : digits[digit] + mark;
  });
  return parts.join('');
}

/** Each writes a value, or returns undefined if it is out of range. */
export const EAST_ASIAN_LONGHANDS = Object.entries(LONGHANDS).map(
  ([name, style]) => [name, (value: number) => spell(value, style)] as const,
);

/** Digits go in pairs, which the signs for a hundred and for ten thousand separate in turn. */
export function ethiopic(value: number): string | undefined {
  if (value <= 1) return value === 1 ? '፩' : undefined;
  let text = '';
  for (let [rest, group] = [value, 0]; rest > 0; rest = Math.floor(rest / 100), group++) {
    const pair = rest % 100;
    const isOdd = group % 2 === 1;
    const isBare = pair === 1 && (isOdd || rest === 1);
    const digits = isBare ? '' : ('፲፳፴፵፶፷፸፹፺'[Math.floor(pair / 10) - 1] ?? '') + ('፩፪፫፬፭፮፯፰፱'[(pair % 10) - 1] ?? '');
    const separator = isOdd ? (pair > 0 ? '፻' : '') : group > 0 ? '፼' : '';
    text = digits + separator + text;
  }
  return text;
}
