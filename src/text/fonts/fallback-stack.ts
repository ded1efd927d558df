// https://www.w3.org/TR/css-fonts-4/#cluster-matching

import { BoundedCache } from '../../core/bounded-cache.js';
import { objectSlots } from '../../core/memory.js';
import { sumOf } from '../../core/numbers.js';
import type { FontStyle } from '../../css/computed-style.js';
import type { Font, GlyphRun } from '../../graphics/glyphs.js';
import { isSequence, presentationOf } from '../emoji.js';
import type { FontStack, ShapedText } from '../font-stack.js';
import { graphemes } from '../graphemes.js';
import { plainRun } from '../shaping/glyph-run.js';
import type { SizedAlphabet } from '../shaping/pair-table.js';
import { isComplex, scriptOf } from '../shaping/scripts.js';
import type { FontWarning } from '../shaping/shaper.js';
import { withoutInvisibles } from '../shaping/special-characters.js';
import { type FamilyMember, inUnicodeRange } from './matching.js';
import { StyledFont } from './styled-font.js';

/** Where a stack looks for fonts. */
export interface Candidates {
  /** The faces of the style's own families, then the bundled fallbacks. It is read only as far as needed. */
  readonly listed: Iterator<FamilyMember>;
  /** Further faces to try for a character: those in colour, or the others. */
  lastResorts(codePoint: number, inColor: boolean): Iterable<FamilyMember>;
  /** Called with each character that no font can draw. */
  missing(character: string, cluster: string): void;
  warn(warning: FontWarning): void;
}

/** By cluster, the fonts that have turned out to draw it blank in one word. */
type Refusals = Map<string, readonly StyledFont[]>;

/** A font, and the form in which it can draw a cluster. */
interface Choice {
  readonly font: StyledFont;
  readonly drawn: string;
}

interface Segment {
  readonly font: StyledFont;
  readonly typed: string[];
  readonly drawn: string[];
  script: number;
}

const SPACE = 0x20;

function restrictedNote({ typeface }: Font): FontWarning {
  const message = `The font ${typeface.postscriptName} is embedded, although its fsType says that its licence forbids that.`;
  return { code: 'font-restricted', message, hint: "Check the font's licence, or use another." };
}

/** A class, since V8 may put objects from a literal straight into its old heap (see core/memory.ts). */
class PlainWord implements ShapedText {
  readonly runs = objectSlots<GlyphRun>(1);
  readonly width: number;

  constructor(run: GlyphRun) {
    this.runs[0] = run;
    this.width = run.width;
  }
}

/** CSS Fonts §5.3: draws each cluster with the first font that has all of it. One stack serves one conversion. */
export class FallbackStack implements FontStack {
  readonly primary: Font;
  readonly alphabet: SizedAlphabet | undefined;
  readonly #style: FontStyle;
  readonly #candidates: Candidates;
  readonly #members: FamilyMember[] = [];
  readonly #fonts = new Map<FamilyMember, StyledFont>();
  readonly #primary: StyledFont;
  /** The font that is asked first: the primary one, unless a face with a `unicode-range` comes before that. */
  readonly #first: StyledFont;
  #choices: Map<string, Choice> | undefined;
  #otherWords: BoundedCache<string, ShapedText> | undefined;

  constructor(style: FontStyle, candidates: Candidates) {
    this.#style = style;
    this.#candidates = candidates;
    // Every list ends with the bundled fonts, so both searches find a font.
    [this.#primary] = this.#listedFonts(SPACE);
    [this.#first] = this.#listedFonts(undefined);
    this.primary = this.#primary.font;
    this.alphabet = this.#first === this.#primary ? this.#first.alphabet : undefined;
  }

  shape(text: string, rightToLeft: boolean): ShapedText {
    const first = this.#first;
    if (rightToLeft || first.font.typeface.forbidsEmbedding) return this.#shapeClusters(text, rightToLeft);
    const known = first.alphabet?.spell(text) ?? first.words.get(text);
    if (known) return known;
    if (!isPlain(first, text)) return this.#shapeClusters(text, false);
    const run = plainRun(first, text);
    if (run.trouble) return this.#shapeClusters(text, false);
    const shaped = new PlainWord(run);
    first.remember(text, shaped);
    return shaped;
  }

  kerning(left: number, right: number): number {
    return this.#primary.kerning(left, right);
  }

  /** Whether any font has the character. Asking does not count as drawing it. */
  has(character: string): boolean {
    return this.#search(character, this.#listedFonts(character.codePointAt(0))) !== undefined;
  }

  #shapeClusters(text: string, rightToLeft: boolean): ShapedText {
    this.#otherWords ??= new BoundedCache(20_000);
    const key = (rightToLeft ? 'r' : 'l') + text;
    const known = this.#otherWords.get(key);
    if (known) return known;
    const runs = this.#runsOf(withoutInvisibles(text), rightToLeft, new Map()).filter(
      ({ glyphs }) => glyphs.length > 0,
    );
    if (rightToLeft) runs.reverse();
    return this.#otherWords.set(key, { runs, width: sumOf(runs, (run) => run.width) });
  }

  /** Shapes the text again for as long as a font turns out to leave some of it blank. */
  #runsOf(text: string, rightToLeft: boolean, refusals: Refusals): GlyphRun[] {
    let isFinal = true;
    const runs = this.#segment(text, refusals).map(({ font, typed, drawn }) => {
      const run = font.shapeClusters(typed, drawn, rightToLeft);
      const { warning, undrawn = [] } = run.trouble ?? {};
      if (warning) this.#candidates.warn(warning);
      if (font.font.typeface.forbidsEmbedding) this.#candidates.warn(restrictedNote(font.font));
      if (undrawn.length === 0) return run;
      const blank = typed.filter((_, index) =>
        undrawn.some((part) => part.includes(drawn[index]) || drawn[index].includes(part)),
      );
      for (const cluster of blank.length > 0 ? blank : typed) {
        const refused = refusals.get(cluster) ?? [];
        if (refused.includes(font)) continue;
        refusals.set(cluster, [...refused, font]);
        isFinal = false;
      }
      return run;
    });
    return isFinal ? runs : this.#runsOf(text, rightToLeft, refusals);
  }

  /** Splits text where its font or its script changes. */
  #segment(text: string, refusals: Refusals): Segment[] {
    const segments: Segment[] = [];
    const complex = isComplex(text);
    this.#choices ??= new Map();
    for (const cluster of complex ? graphemes(text) : text) {
      const refused = refusals.get(cluster);
      const choice = refused
        ? this.#choose(cluster, refused)
        : (this.#choices.get(cluster) ?? this.#choose(cluster, []));
      if (!refused) this.#choices.set(cluster, choice);
      const script = complex ? scriptOf(cluster) : 0;
      const last = segments.at(-1);
      if (last?.font === choice.font && (script === 0 || last.script === 0 || script === last.script)) {
        last.typed.push(cluster);
        last.drawn.push(choice.drawn);
        last.script ||= script;
      } else {
        segments.push({ font: choice.font, typed: [cluster], drawn: [choice.drawn], script });
      }
    }
    return segments;
  }

  #choose(cluster: string, refused: readonly StyledFont[]): Choice {
    const codePoint = cluster.codePointAt(0) ?? 0;
    const isAllowed = (font: StyledFont): boolean => !refused.includes(font);
    const whole =
      this.#search(cluster, where(this.#fontsForPresentation(cluster), isAllowed)) ??
      this.#search(cluster, where(this.#allFonts(codePoint), isAllowed));
    if (whole) return withSmallCaps(whole);
    // No font has the whole cluster, so the font of its base character draws what it can.
    const ofBase = this.#search(String.fromCodePoint(codePoint), where(this.#allFonts(codePoint), isAllowed));
    const [withBoxes = this.#primary] = where(this.#listedFonts(SPACE), (font) => drawsBoxes(font) && isAllowed(font));
    const font = ofBase?.font ?? withBoxes;
    for (const character of cluster) if (!font.draws(character)) this.#candidates.missing(character, cluster);
    return { font, drawn: cluster };
  }

  /** The fonts that go before all others for an emoji, or for a character that must not be drawn as one. */
  *#fontsForPresentation(cluster: string): Generator<StyledFont> {
    const presentation = presentationOf(cluster);
    const codePoint = cluster.codePointAt(0) ?? 0;
    if (presentation === 'text') return;
    if (presentation === 'text-demanded') return yield* where(this.#allFonts(codePoint), ({ face }) => !face.hasColor);
    const fonts = (): Iterable<StyledFont> => this.#emojiFonts(codePoint, presentation === 'emoji-demanded');
    // A font may have the parts of a sequence and lack the whole, as an old one or the wrong subset does.
    if (isSequence(cluster)) yield* where(fonts(), (font) => font.draws(cluster) && font.joins(cluster));
    yield* fonts();
  }

  /** The bundled fonts have a few emoji in black, so they are left for last. */
  *#emojiFonts(codePoint: number, onlyInColor: boolean): Generator<StyledFont> {
    yield* where(this.#listedFonts(codePoint, false), ({ face }) => !onlyInColor || face.hasColor === true);
    for (const member of this.#candidates.lastResorts(codePoint, true)) yield* this.#open(member);
  }

  #search(cluster: string, fonts: Iterable<StyledFont>): Choice | undefined {
    // A lone character stays as it is where it can: normalising would turn the ohm sign into an omega.
    const forms = [cluster.length > 1 ? cluster.normalize('NFC') : cluster, cluster, cluster.normalize('NFD')];
    for (const font of fonts) {
      const drawn = forms.find((form) => font.draws(form));
      if (drawn !== undefined) return { font, drawn };
    }
    return undefined;
  }

  *#allFonts(codePoint: number): Generator<StyledFont> {
    yield* this.#listedFonts(codePoint);
    for (const inColor of [false, true]) {
      for (const member of this.#candidates.lastResorts(codePoint, inColor)) yield* this.#open(member);
    }
  }

  *#listedFonts(codePoint: number | undefined, withDefaults = true): Generator<StyledFont> {
    for (let index = 0; ; index++) {
      if (index === this.#members.length) {
        const next = this.#candidates.listed.next();
        if (next.done) return;
        this.#members.push(next.value);
      }
      const member = this.#members[index];
      if (member.isDefault && !withDefaults) continue;
      if (codePoint === undefined || inUnicodeRange(member.unicodeRange, codePoint)) yield* this.#open(member);
    }
  }

  /** The member's font, or none if it has no face. */
  #open(member: FamilyMember): StyledFont[] {
    const known = this.#fonts.get(member);
    if (known) return [known];
    const face = member.face();
    if (!face) return [];
    const font = StyledFont.of(member, face, this.#style);
    this.#fonts.set(member, font);
    return [font];
  }
}

function* where(fonts: Iterable<StyledFont>, test: (font: StyledFont) => boolean): Generator<StyledFont> {
  for (const font of fonts) if (test(font)) yield font;
}

/** Whether the font shows a missing character. The 14 standard PDF fonts cannot, and most colour fonts do not. */
function drawsBoxes({ face }: StyledFont): boolean {
  return !face.isStandard && !face.hasColor;
}

/** Whether each character is simply drawn with its own glyph of this font. */
function isPlain(font: StyledFont, text: string): boolean {
  if (font.syntheticCaps || text === '') return false;
  let isAscii = true;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < SPACE || !font.has(unit)) return false;
    if (unit > 0x7e) isAscii = false;
  }
  return isAscii || (!isComplex(text) && withoutInvisibles(text) === text);
}

function withSmallCaps(choice: Choice): Choice {
  const { font, drawn } = choice;
  if (!font.syntheticCaps) return choice;
  const capital = drawn.toUpperCase();
  const shrinks = capital !== drawn || (font.syntheticCaps === 'all' && drawn !== ' ');
  return shrinks && font.draws(capital) ? { font: font.smaller, drawn: capital } : choice;
}
