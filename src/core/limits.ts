import { ScampiError } from './diagnostics.js';

/** Bounds on one conversion, far above real use, that keep hostile input from exhausting a server. */
export interface Limits {
  /** Bytes of HTML. */
  readonly inputBytes: number;
  /** Elements of one document. By default, as many as the JavaScript heap can hold. */
  readonly elements?: number;
  /** Elements inside one another. */
  readonly nestingDepth: number;
  /** Width times height of one image. */
  readonly imagePixels: number;
  /** Bytes that one image, font or PDF stream may unpack to. */
  readonly decompressedBytes: number;
  /** Bytes of one sheet, image or font. */
  readonly resourceBytes: number;
  /** Sheets, images and fonts that one document loads. */
  readonly resources: number;
  /** Elements of one SVG drawing, counting each copy that `use`, markers and patterns make. */
  readonly svgElements: number;
  /** Slots of tables, and tracks of grids, beyond one for each cell or item. A few bytes of spans make thousands. */
  readonly emptySlots: number;
  readonly pages: number;
}

export const DEFAULT_LIMITS: Limits = {
  inputBytes: 128 * 2 ** 20,
  nestingDepth: 256,
  imagePixels: 64_000_000,
  decompressedBytes: 256 * 2 ** 20,
  resourceBytes: 64 * 2 ** 20,
  resources: 10_000,
  svgElements: 250_000,
  emptySlots: 2_000_000,
  pages: 20_000,
};

/**
 * Synchronous stages call it at each small step. It throws once the conversion's time is up or the heap is nearly full.
 * Before a large step, `bytesAhead` is the least memory that the step will take.
 */
export type Poll = (bytesAhead?: number) => void;

/**
 * Turns a stack overflow into a clear error if a raised `nestingDepth` allowed it. Returns any other error unchanged.
 */
export function explainStackOverflow(error: unknown, { nestingDepth }: Limits): unknown {
  const isOverflow = error instanceof RangeError && error.message.includes('call stack');
  if (!isOverflow || nestingDepth <= DEFAULT_LIMITS.nestingDepth) return error;
  const message = `The document nests too deep for the call stack, though within the limit nestingDepth of ${nestingDepth}.`;
  return new ScampiError('limit-exceeded', message, { cause: error });
}

/** Throws if `amount` is past the limit. `subject` starts the message: "The image logo.png". */
export function checkLimit(limits: Limits, name: keyof Limits, amount: number, subject: string): void {
  if (!(amount <= (limits[name] ?? Infinity))) throw limitError(limits, name, subject);
}

export function limitError(limits: Limits, name: keyof Limits, subject: string): ScampiError {
  const heap = name === 'elements' ? " Its default follows the heap, which Node's --max-old-space-size raises." : '';
  const message = `${subject} exceeds the limit ${name} of ${limits[name]}. Raise limits.${name} if you trust the input.${heap}`;
  return new ScampiError('limit-exceeded', message);
}
