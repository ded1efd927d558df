/**
 * Size `number` of a paper series whose size 0 is given, in millimetres. As ISO 216 has it, each size is the one before,
 * folded in half and rounded down.
 */
export function foldedPaper([width, height]: readonly [number, number], number: number): readonly [number, number] {
  return number === 0 ? [width, height] : foldedPaper([Math.floor(height / 2), width], number - 1);
}
