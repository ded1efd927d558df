// https://harfbuzz.github.io/a-simple-shaping-example.html
// This calls the WebAssembly of harfbuzzjs directly. The package's own wrapper must be waited for, and layout cannot wait.
import { latin1 } from '../../core/bytes.js';
import * as libraries from '../../core/libraries.cjs';
import { mayCompileWebAssembly } from '../../core/sandbox.js';
import { isComplex, simpleScript } from './scripts.js';
import type { ShapedGlyphs, ShapingOptions } from './shaper.js';

type Call = (...numbers: number[]) => number;
type Exports = Readonly<Record<`hb_${string}` | 'malloc' | 'free' | '__wasm_call_ctors', Call>> & {
  readonly memory: WebAssembly.Memory;
};

/** A face of a file, at one point of its variation axes. */
export interface FontSource {
  readonly file: Uint8Array;
  readonly index: number;
  readonly variation: Readonly<Record<string, number>>;
}

const PAGE_BYTES = 65_536;
/** WebAssembly's memory never shrinks, so an instance that has grown this much since its first font is replaced. */
const MOST_GROWTH = 64 * 2 ** 20;
const WRITABLE_MEMORY = 2;
const DIRECTION = { leftToRight: 4, rightToLeft: 5 };
const CLUSTER_BY_CHARACTER = 1;
const REMOVE_DEFAULT_IGNORABLES = 8;
const WHOLE_TEXT = [0, 0xffffffff];
/** In `hb_glyph_info_t` and in `hb_glyph_position_t`. */
const WORDS_PER_GLYPH = 5;

let mayCompile: boolean | undefined;
let compiled: object | undefined;
let current: HarfBuzz | undefined;

/** Returns undefined where WebAssembly is absent or forbidden. */
export function harfBuzz(): HarfBuzz | undefined {
  if (current?.isUsable) return current;
  mayCompile ??= mayCompileWebAssembly();
  if (!mayCompile) return undefined;
  // A library that fails to load is an error, and must not pass for a host without WebAssembly.
  const binary = libraries.harfBuzzBinary();
  try {
    compiled ??= new WebAssembly.Module(latin1(atob(binary)));
    current = new HarfBuzz(compiled);
  } catch {
    // An old browser compiles only tiny modules at once, and under `ulimit -v` an instance may get no memory.
    mayCompile = compiled !== undefined;
    current = undefined;
  }
  return current;
}

/** One instance of the library, with the fonts that have been copied into its memory. */
class HarfBuzz {
  readonly #hb: Exports;
  readonly #buffer: number;
  readonly #blobs = new WeakMap<Uint8Array, number>();
  readonly #fonts = new WeakMap<FontSource, number>();
  #memoryLimit: number | undefined;
  #hasFailed = false;

  constructor(module: object) {
    const stop = (): never => {
      throw new Error('HarfBuzz stopped');
    };
    const env = {
      emscripten_resize_heap: (bytes: number): number => {
        const { memory } = this.#hb;
        memory.grow(Math.ceil(((bytes >>> 0) - memory.buffer.byteLength) / PAGE_BYTES));
        return 1;
      },
      _abort_js: stop,
      _setitimer_js: stop,
      _emscripten_runtime_keepalive_clear: stop,
    };
    this.#hb = new WebAssembly.Instance<Exports>(module, { env, wasi_snapshot_preview1: { proc_exit: stop } }).exports;
    this.#hb.__wasm_call_ctors();
    this.#buffer = this.#hb.hb_buffer_create();
  }

  get isUsable(): boolean {
    return !this.#hasFailed && this.#hb.memory.buffer.byteLength <= (this.#memoryLimit ?? Number.POSITIVE_INFINITY);
  }

  /** From right to left, HarfBuzz mirrors brackets itself. */
  shape(source: FontSource, text: string, rightToLeft: boolean, options: ShapingOptions): ShapedGlyphs {
    // If a call throws, the instance's memory is in no known state.
    this.#hasFailed = true;
    const font = this.#fontOf(source);
    this.#fillBuffer(text, rightToLeft, options.language);
    const features = Object.entries(options.features).flatMap(([tag, value]) => [tagOf(tag), value, ...WHOLE_TEXT]);
    this.#withCopy(Uint32Array.from(features), (at) => this.#hb.hb_shape(font, this.#buffer, at, features.length / 4));
    this.#hasFailed = false;
    return this.#readBuffer(text, rightToLeft);
  }

  /** The glyph's own advance. */
  advance(source: FontSource, glyph: number): number {
    return this.#hb.hb_font_get_glyph_h_advance(this.#fontOf(source), glyph);
  }

  #fontOf(source: FontSource): number {
    const known = this.#fonts.get(source);
    if (known !== undefined) return known;
    const hb = this.#hb;
    const { file, index, variation } = source;
    const blob = this.#blobs.get(file) ?? hb.hb_blob_create(this.#copy(file), file.length, WRITABLE_MEMORY, 0, 0);
    const font = hb.hb_font_create(hb.hb_face_create(blob, index));
    const axes = Object.entries(variation);
    const settings = new Float32Array(axes.flatMap(([, value]) => [0, value]));
    for (const [place, [tag]] of axes.entries()) new Uint32Array(settings.buffer)[2 * place] = tagOf(tag);
    this.#withCopy(settings, (at) => hb.hb_font_set_variations(font, at, axes.length));
    this.#blobs.set(file, blob);
    this.#fonts.set(source, font);
    this.#memoryLimit ??= hb.memory.buffer.byteLength + MOST_GROWTH;
    return font;
  }

  #fillBuffer(text: string, rightToLeft: boolean, language: string | undefined): void {
    const hb = this.#hb;
    const buffer = this.#buffer;
    const units = new Uint16Array(text.length).map((_, at) => text.charCodeAt(at));
    hb.hb_buffer_reset(buffer);
    hb.hb_buffer_set_cluster_level(buffer, CLUSTER_BY_CHARACTER);
    // Elsewhere a joiner keeps a hidden glyph, since pdf.js drops a letter whose text ends in one.
    if (/\p{Extended_Pictographic}|\u20e3/u.test(text)) hb.hb_buffer_set_flags(buffer, REMOVE_DEFAULT_IGNORABLES);
    this.#withCopy(units, (at) => hb.hb_buffer_add_utf16(buffer, at, text.length, 0, text.length));
    hb.hb_buffer_set_direction(buffer, rightToLeft ? DIRECTION.rightToLeft : DIRECTION.leftToRight);
    if (!isComplex(text)) hb.hb_buffer_set_script(buffer, hb.hb_ot_tag_to_script(tagOf(simpleScript(text))));
    if (language) hb.hb_buffer_set_language(buffer, hb.hb_ot_tag_to_language(tagOf(language)));
    hb.hb_buffer_guess_segment_properties(buffer);
  }

  #readBuffer(text: string, rightToLeft: boolean): ShapedGlyphs {
    const hb = this.#hb;
    const count = hb.hb_buffer_get_length(this.#buffer);
    const [infos, positions] = [
      hb.hb_buffer_get_glyph_infos(this.#buffer, 0),
      hb.hb_buffer_get_glyph_positions(this.#buffer, 0),
    ].map((at) => new Int32Array(hb.memory.buffer, at, count * WORDS_PER_GLYPH));
    const column = (records: Int32Array, field: number): number[] =>
      Array.from({ length: count }, (_, index) => records[index * WORDS_PER_GLYPH + field]);
    const rises = column(positions, 3);
    const displacements = column(positions, 2).flatMap((x, index) => [x, rises[index]]);
    const clusters = column(infos, 2);
    return {
      glyphs: column(infos, 0),
      advances: column(positions, 0),
      displacements: displacements.some((length) => length !== 0) ? displacements : undefined,
      characters: rightToLeft ? spell(text, clusters.reverse()).reverse() : spell(text, clusters),
    };
  }

  #copy({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const at = this.#hb.malloc(byteLength + 1);
    if (at === 0) throw new Error('HarfBuzz has no memory left');
    new Uint8Array(this.#hb.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), at);
    return at;
  }

  #withCopy(data: ArrayBufferView, use: (at: number) => void): void {
    const at = this.#copy(data);
    use(at);
    this.#hb.free(at);
  }
}

/** Gives each cluster's text to its first glyph. `starts` has each glyph's offset in the text, in logical order. */
function spell(text: string, starts: readonly number[]): string[] {
  const characters = starts.map(() => '');
  for (let index = starts.length - 1, end = text.length; index >= 0; index--) {
    if (starts[index] === starts[index - 1]) continue;
    characters[index] = text.slice(index === 0 ? 0 : starts[index], end);
    end = starts[index];
  }
  return characters;
}

function tagOf(tag: string): number {
  return [...tag].reduce((number, letter) => (number << 8) | letter.charCodeAt(0), 0);
}
