import { formatPlace } from '../../convert/pipeline/warnings.js';
import { printable, type Warning, type WarningCode } from '../../core/diagnostics.js';
import type { FileSettings } from './settings.js';

/** Wrappers always pass `--quiet`, so it does not hide that the PDF lacks something. `--log-level` does. */
const LOSSES: readonly WarningCode[] = ['resource-refused', 'resource-failed', 'overflow', 'content-lost'];

/** What the command says on standard error. */
export class Log {
  readonly #level: FileSettings['logLevel'];
  readonly #write: (text: string) => void;
  readonly #said = new Set<string>();

  constructor(level: FileSettings['logLevel'], write: (text: string) => void) {
    this.#level = level;
    this.#write = write;
  }

  /** `input` stands for places that name no file. */
  warning({ code, message, hint, ...place }: Warning, input?: string): void {
    if (this.#level === 'quiet' && !LOSSES.includes(code)) return;
    const where = formatPlace({ ...place, file: place.file ?? input });
    this.#warnOnce(['Warning:', where && `${where}:`, message, hint].filter(Boolean).join(' '));
  }

  unsupported(flag: string): void {
    this.#warnOnce(`Warning: --${flag} is not supported, and has no effect.`);
  }

  done(): void {
    if (this.#level === 'info' || this.#level === 'debug') this.#write('Done\n');
  }

  /** A header is laid out for each page, and warns each time. */
  #warnOnce(line: string): void {
    if (this.#level === 'none' || this.#level === 'error') return;
    if (!this.#said.has(line)) this.#write(`${printable(line)}\n`);
    this.#said.add(line);
  }
}
