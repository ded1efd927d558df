/** A place in the input. Lines and columns count from 1. */
export interface SourcePlace {
  /** The sheet or image, where the place is not in the document itself. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/**
 * An element, rule or other part of the input. Positions are costly to track, so `locate` runs only when one is
 * reported.
 */
export interface Origin {
  /** The element around an element. */
  readonly parent?: Origin;
  locate(): SourcePlace | undefined;
}

export type ErrorCode =
  | 'invalid-option'
  | 'invalid-input'
  | 'invalid-template'
  | 'invalid-amount'
  | 'invalid-barcode'
  | 'invalid-font'
  | 'invalid-image'
  | 'invalid-pdf'
  | 'invalid-certificate'
  | 'signing-failed'
  | 'cannot-fit'
  | 'needs-browser'
  | 'not-archivable'
  | 'not-accessible'
  | 'limit-exceeded'
  | 'missing-fonts'
  | 'file-error'
  | 'aborted'
  | 'timeout'
  | 'worker-failed'
  | 'queue-error'
  | 'strict';

/** Every error that Scampi throws. `code` is stable; the message is for people. */
export class ScampiError extends Error {
  override readonly name = 'ScampiError';
  readonly code: ErrorCode;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;

  constructor(code: ErrorCode, message: string, details: { place?: SourcePlace; cause?: unknown } = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    Object.assign(this, details.place);
  }
}

export type WarningCode =
  | 'empty-input'
  | 'mistaken-input'
  | 'encoding'
  | 'missing-field'
  | 'invalid-field'
  | 'unsupported-html'
  | 'unsupported-css'
  | 'unsupported-svg'
  | 'invalid-css'
  | 'script-ignored'
  | 'link-dropped'
  | 'resource-refused'
  | 'resource-failed'
  | 'invalid-font'
  | 'invalid-image'
  | 'missing-glyph'
  | 'annotation-left-out'
  | 'inexact-shaping'
  | 'overflow'
  | 'content-lost'
  | 'scaled-to-fit';

export interface Warning extends SourcePlace {
  readonly code: WarningCode;
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string;
}

const NOTE_CODES = [
  'font-replaced',
  'font-restricted',
  'text-left-out',
  'text-covered',
  'text-overprinted',
  'large-image',
] as const;

export type NoteCode = (typeof NOTE_CODES)[number];

/** Says that a page is as its CSS asks, but probably not as its author meant. A note never fails `strict`. */
export interface Note extends SourcePlace {
  readonly code: NoteCode;
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string;
}

export function isNoteCode(code: WarningCode | NoteCode): code is NoteCode {
  return (NOTE_CODES as readonly string[]).includes(code);
}

/**
 * Reports a warning, or a note if the code is a note's. The same message is passed on only once in a conversion, so
 * callers need not keep count.
 */
export type Warn = (
  code: WarningCode | NoteCode,
  message: string,
  details?: { origin?: Origin; hint?: string },
) => void;

/** The message of whatever was thrown, without its full stop, so that it can go into a sentence. */
export function messageOf(thrown: unknown): string {
  return (thrown instanceof Error ? thrown.message : String(thrown)).replace(/\.$/, '');
}

/** A document's text must not steer the terminal, or forge a line of a log. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
