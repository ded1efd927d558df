import type { Warning, WarningCode } from '../core/diagnostics.js';
import type { Platform } from '../core/platform.js';
import type { AvifPackage } from '../images/formats/avif.js';
import type { Outside, OutsidePolicy } from '../resources/outside.js';
import type { FontSetOptions } from '../text/font-set.js';
import type { RequirePackage } from '../text/hyphenation.js';
import type { Heap } from './pipeline/memory-guard.js';
import type { TailwindRequest } from './pipeline/tailwind.js';

/** What a conversion needs of the place where it runs, beyond what the engine's stages need. */
export interface Host {
  readonly platform: Platform;
  readonly heap: Heap;
  /** Whether the platform may still throw `FontNotLoaded`. */
  hasLateFonts?(): boolean;
  readonly systemFontSource?: FontSetOptions['systemFontSource'];
  readonly fontPackageSource?: FontSetOptions['fontPackageSource'];
  /** The files and servers that one conversion's document may reach. */
  outside(policy: OutsidePolicy): Outside;
  /** A file that the caller named in an option. No policy applies, since no document chose it. */
  readFile(path: string): Uint8Array;
  /** Loads a file of an installed package at once, where the host can. */
  readonly requirePackage?: RequirePackage;
  /** Loads the optional AVIF decoder, where the host can. */
  readonly loadAvifPackage?: () => Promise<AvifPackage | undefined>;
  isFolder(path: string): boolean;
  /** Runs a module that the caller named in an option, and gives its exports. */
  importModule(path: string): Promise<Record<string, unknown>>;
  /** Loads an optional package, where the host can. No bundler sees the import, so none fails where it is absent. */
  importPeer?(name: string): Promise<unknown>;
  /** Gives Tailwind's CSS, where the host can. It reads the theme's files through `host`. */
  compileTailwind?(request: TailwindRequest, host: Host): Promise<string>;
  /** Where warnings go when the caller takes none. */
  emitWarning(warning: Warning): void;
  /** Warnings that say nothing wrong here. They are not reported, and do not fail `strict`. */
  readonly expectedWarnings?: readonly WarningCode[];
  /** The creation date for documents that are given none. */
  defaultDate(): Date | undefined;
  /** Resolves once other waiting work has had its turn. */
  nextTurn(): Promise<void>;
}
