import type { Warn } from '../../core/diagnostics.js';
import { explainStackOverflow, type Poll } from '../../core/limits.js';
import type { Steps } from '../../core/steps.js';
import type { HtmlDocument } from '../../html/element.js';
import { Loader } from '../../resources/loader.js';
import type { Outside } from '../../resources/outside.js';
import { FontSet } from '../../text/font-set.js';
import type { Host } from '../host.js';
import type { Settings } from '../options/settings.js';
import { MemoryGuard } from './memory-guard.js';
import { Stopper } from './stopper.js';
import { Warnings } from './warnings.js';

/** Milliseconds of work after which the event loop gets a turn. */
const TIME_SLICE = 10;
/** A look at the clock and the heap costs as much as several small steps of work. */
const POLLS_PER_CHECK = 128;
const LARGE_STEP_BYTES = 2 ** 20;

/** The state that the steps of one conversion share. */
export class Conversion {
  readonly settings: Settings;
  readonly host: Host;
  readonly warn: Warn;
  readonly poll: Poll;
  readonly memory: MemoryGuard;
  readonly warnings: Warnings;
  readonly loader: Loader;
  /** The text of the input and of each header or footer that has been filled so far. */
  readonly templates = new Set<string>();
  /** Starts the names of the anchors that Scampi makes up. Conversions that share a PDF need one each. */
  anchorPrefix = '';
  /** Gets the input once it is parsed. */
  editDocument: ((document: HtmlDocument) => void) | undefined;
  readonly #stopper: Stopper;
  readonly #outside: Outside;
  #fonts: FontSet;
  #kept: Map<string, unknown> | undefined;
  #lastTurn = Date.now();

  constructor(settings: Settings, host: Host) {
    const { loadResource } = settings;
    this.memory = new MemoryGuard(host.heap);
    const limits = { ...settings.limits, elements: settings.limits.elements ?? this.memory.mostElements() };
    this.settings = { ...settings, limits };
    this.host = host;
    this.#stopper = new Stopper(settings);
    this.#stopper.check();
    let polls = 0;
    this.poll = (bytesAhead = 0) => {
      if (++polls % POLLS_PER_CHECK !== 0 && bytesAhead < LARGE_STEP_BYTES) return;
      this.#stopper.check();
      this.memory.check(bytesAhead);
    };
    this.warnings = new Warnings(
      settings.onWarning ?? (settings.strict ? undefined : host.emitWarning),
      settings.onNote,
      host.expectedWarnings,
    );
    const warn = this.warnings.warn;
    this.warn = warn;
    this.#outside = host.outside({ ...settings, headersFor: settings.requestHeaders });
    this.loader = new Loader({ outside: this.#outside, loadResource, limits, warn, poll: this.poll });
    this.#fonts = this.#newFonts();
  }

  get fonts(): FontSet {
    return this.#fonts;
  }

  #newFonts(): FontSet {
    const { platform, systemFontSource, fontPackageSource } = this.host;
    const { limits, systemFonts } = this.settings;
    return new FontSet({ platform, limits, warn: this.warn, systemFonts, systemFontSource, fontPackageSource });
  }

  /** Begins work that may have to start again. All attempts share their files, warnings, deadline and `once`. */
  startAttempt(): void {
    if (this.#kept) this.#fonts = this.#newFonts();
    this.#kept ??= new Map();
  }

  /** Gives every attempt the same result, for a step that reads the clock or calls the caller's functions. */
  once<Result>(name: string, step: () => Result): Result {
    if (this.#kept === undefined) return step();
    if (!this.#kept.has(name)) this.#kept.set(name, step());
    return this.#kept.get(name) as Result;
  }

  /** The bytes of an option that takes a path or bytes. */
  bytesOf(source: string | Uint8Array): Uint8Array {
    return typeof source === 'string' ? this.host.readFile(source) : source;
  }

  /** Waits for something that loads, unless the conversion is stopped first. */
  waitFor<Result>(work: Promise<Result>): Promise<Result> {
    return this.#stopper.race(work);
  }

  /** Call between steps. It lets a server's other work run, and throws after an abort or a timeout. */
  async checkpoint(): Promise<void> {
    if (Date.now() - this.#lastTurn >= TIME_SLICE) {
      await this.host.nextTurn();
      this.#lastTurn = Date.now();
    }
    this.#stopper.check();
  }

  /** Does long work, with a checkpoint between its steps. */
  async inTurns<Result>(steps: Steps<Result>): Promise<Result> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      await this.checkpoint();
    }
  }

  /** Call before handing out bytes. Under `strict`, it throws if there has been a warning. */
  enforceStrict(): void {
    if (this.settings.strict) this.warnings.throwIfAny();
  }

  /** Makes an error fit to leave the conversion: names a stack overflow's cause, and traces a place into the template. */
  explain(error: unknown): unknown {
    // Until its stack is read, an error keeps the objects of its call frames alive, and so the whole document.
    if (error instanceof Error) void error.stack;
    return this.warnings.trace(explainStackOverflow(error, this.settings.limits));
  }

  /** Ends the fetches that a failure left running. */
  close(): void {
    this.#outside.close();
  }
}
