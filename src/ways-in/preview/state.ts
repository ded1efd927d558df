// What the preview's server tells its page.

/** An error, a warning or a note, in the command's words. */
export interface Problem {
  readonly type: 'error' | 'warning' | 'note';
  readonly message: string;
  readonly hint?: string;
  /** As in `invoice.html:12:5`. It may be empty. */
  readonly place: string;
  /** Its line of source, and those next to it. */
  readonly source: readonly SourceLine[];
}

export interface SourceLine {
  readonly number: number;
  readonly text: string;
  readonly isCause: boolean;
  /** The index in `text` of the problem's column. */
  readonly mark?: number;
}

export interface PreviewState {
  /** The input's path. */
  readonly name: string;
  /** Whether the switch for the box outlines starts on. */
  readonly outlines: boolean;
  /** Changes with each conversion that succeeds. It is undefined until the first. */
  readonly version?: string;
  /** Those of the latest conversion, which may have failed. */
  readonly problems: readonly Problem[];
}
