// CSS Counter Styles §6: the predefined styles.
// https://drafts.csswg.org/css-counter-styles-3/#predefined-counters
import { EAST_ASIAN_LONGHANDS, ethiopic } from './longhand-counters.js';

/** Writes a value. Returns undefined if it is outside the style's range. */
type System = (value: number) => string | undefined;

function cyclic(symbol: string): System {
  return () => symbol;
}

function numeric(digits: string): System {
  return (value) => String(value).replace(/\d/g, (digit) => digits[Number(digit)]);
}

function alphabetic(letters: string): System {
  const spell = (value: number): string =>
    value === 0 ? '' : spell(Math.floor((value - 1) / letters.length)) + letters[(value - 1) % letters.length];
  return (value) => (value > 0 ? spell(value) : undefined);
}

/** A system in which each decimal place has its own symbols for the digits 1 to 9. Place 0 is the units. */
function additive(max: number, symbolAt: (place: number, digit: number) => string): System {
  return (value) => {
    if (value < 1 || value > max) return undefined;
    const digits = [...String(value)].map(Number);
    return digits.map((digit, i) => (digit === 0 ? '' : symbolAt(digits.length - 1 - i, digit))).join('');
  };
}

function lowerCase(system: System): System {
  return (value) => system(value)?.toLowerCase();
}

function sequence(first: number, length: number): string {
  return String.fromCharCode(...Array.from({ length }, (_, i) => first + i));
}

const ROMAN_PATTERNS = ['', '0', '00', '000', '01', '1', '10', '100', '1000', '02'];
const roman = additive(3999, (place, digit) =>
  ROMAN_PATTERNS[digit].replace(/\d/g, (step) => 'IVXLCDM'[2 * place + Number(step)]),
);
const armenian = additive(9999, (place, digit) => String.fromCharCode(0x530 + 9 * place + digit));
const georgian = additive(19999, (place, digit) => 'აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ'[9 * place + digit - 1]);

const HEBREW_LETTERS = 'אבגדהוזחטיכלמנסעפצקרשת';
const hebrewLetters = additive(10999, (place, digit) => {
  if (place > 2) return `${HEBREW_LETTERS[9 * (place - 3) + digit - 1]}\u05f3`;
  // The hundreds end at 400, and greater ones are sums.
  const fourHundreds = place === 2 ? Math.floor((digit - 1) / 4) : 0;
  return HEBREW_LETTERS[21].repeat(fourHundreds) + HEBREW_LETTERS[9 * place + digit - 4 * fourHundreds - 1];
});
/** 15 and 16 are written 9 + 6 and 9 + 7. */
const hebrew: System = (value) =>
  hebrewLetters(value)
    ?.replace(/\u05d9\u05d4$/, '\u05d8\u05d5')
    .replace(/\u05d9\u05d5$/, '\u05d8\u05d6');

const latin = alphabetic(sequence(0x41, 26));

/** The code point of each script's zero. */
const ZEROS = {
  'arabic-indic': 0x660,
  persian: 0x6f0,
  devanagari: 0x966,
  bengali: 0x9e6,
  gurmukhi: 0xa66,
  gujarati: 0xae6,
  oriya: 0xb66,
  tamil: 0xbe6,
  telugu: 0xc66,
  kannada: 0xce6,
  malayalam: 0xd66,
  thai: 0xe50,
  lao: 0xed0,
  tibetan: 0xf20,
  myanmar: 0x1040,
  khmer: 0x17e0,
  cambodian: 0x17e0,
  mongolian: 0x1810,
};

const BULLETS = new Map([
  ['disc', '•'],
  ['circle', '◦'],
  ['square', '■'],
  ['disclosure-open', '▾'],
  ['disclosure-closed', '▸'],
]);

const cjkDecimal: System = (value) => (value < 0 ? undefined : numeric('〇一二三四五六七八九')(value));

const IDEOGRAPHIC = new Map<string, System>([
  ['cjk-decimal', cjkDecimal],
  ['cjk-earthly-branch', (value) => '子丑寅卯辰巳午未申酉戌亥'[value - 1] ?? cjkDecimal(value)],
  ['cjk-heavenly-stem', (value) => '甲乙丙丁戊己庚辛壬癸'[value - 1] ?? cjkDecimal(value)],
  ...EAST_ASIAN_LONGHANDS.map(([name, spell]): [string, System] => [
    name,
    (value) => spell(value) ?? cjkDecimal(value),
  ]),
  [
    'hiragana-iroha',
    alphabetic('いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす'),
  ],
  [
    'katakana-iroha',
    alphabetic('イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス'),
  ],
  [
    'hiragana',
    alphabetic('あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん'),
  ],
  [
    'katakana',
    alphabetic('アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン'),
  ],
]);

const SYSTEMS = new Map<string, System>([
  ['none', cyclic('')],
  ['decimal-leading-zero', (value) => String(value).padStart(2, '0')],
  ['upper-roman', roman],
  ['lower-roman', lowerCase(roman)],
  ['upper-alpha', latin],
  ['upper-latin', latin],
  ['lower-alpha', lowerCase(latin)],
  ['lower-latin', lowerCase(latin)],
  ['lower-greek', alphabetic('αβγδεζηθικλμνξοπρστυφχψω')],
  ['armenian', armenian],
  ['upper-armenian', armenian],
  ['lower-armenian', lowerCase(armenian)],
  ['georgian', georgian],
  ['hebrew', hebrew],
  ['ethiopic-numeric', ethiopic],
  ...IDEOGRAPHIC,
  ...[...BULLETS].map(([name, symbol]) => [name, cyclic(symbol)] as const),
  ...Object.entries(ZEROS).map(([name, zero]) => [name, numeric(sequence(zero, 10))] as const),
]);

/** A value as `counter()` shows it. An unknown style, or a value past its range, gives decimal. */
export function formatCounter(value: number, style: string): string {
  return SYSTEMS.get(style)?.(value) ?? String(value);
}

/** A value as a list's marker shows it, with its suffix. */
export function formatMarker(value: number, style: string): string {
  return formatCounter(value, style) + suffixOf(style);
}

/** What follows the value in a list's marker. */
export function suffixOf(style: string): string {
  if (style.startsWith('korean-') && IDEOGRAPHIC.has(style)) return ', ';
  if (style === 'ethiopic-numeric') return '/ ';
  return isBullet(style) ? ' ' : IDEOGRAPHIC.has(style) ? '、' : '. ';
}

export function isBullet(style: string): boolean {
  return BULLETS.has(style);
}
