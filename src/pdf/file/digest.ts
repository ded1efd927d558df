import { viewOf } from '../../core/bytes.js';
import { hex } from './syntax.js';

/** A quick 128-bit digest that tells contents apart. It is not cryptographic: nothing may rely on it for safety. */
export class Digest {
  readonly #lanes = Int32Array.of(1, 2, 3, 4);

  add(bytes: Uint8Array): this {
    const view = viewOf(bytes);
    const lanes = this.#lanes;
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) lanes[(at >> 2) & 3] = mix(lanes[(at >> 2) & 3], view.getInt32(at, true));
    for (; at < bytes.length; at++) lanes[0] = mix(lanes[0], bytes[at]);
    for (let lane = 1; lane <= 8; lane++) lanes[lane & 3] = mix(lanes[lane & 3], lanes[(lane - 1) & 3] + bytes.length);
    return this;
  }

  /** 32 hexadecimal digits. */
  toString(): string {
    let digits = '';
    for (const lane of this.#lanes) digits += hex(lane >>> 16, 4) + hex(lane & 0xffff, 4);
    return digits;
  }
}

function mix(lane: number, word: number): number {
  const product = Math.imul(lane ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
