// The audit: each piece of text and each picture can be read, or was hidden on purpose, or is reported.
// docs/architecture.md describes how it works, and docs/warnings.md what it says.

import type { Box } from '../boxes/box.js';
import type { Origin, SourcePlace, Warn } from '../core/diagnostics.js';
import { IDENTITY, type Rect } from '../core/geometry.js';
import type { Frame } from '../flow/index.js';
import type { Element } from '../html/element.js';
import type { Overlay, Page } from '../pages/page.js';
import type { FontSet } from '../text/font-set.js';
import { CutOffCheck } from './cut-off.js';
import { Findings } from './findings.js';
import { Ledger } from './ledger.js';
import { marginClips } from './margin-clips.js';
import { OverlapCheck } from './overlaps.js';
import { ReplacedFontCheck } from './replaced-fonts.js';
import { SharedGroupCheck } from './shared-groups.js';
import { EVERYWHERE } from './sides.js';
import { type Surface, Survey } from './survey.js';

export interface AuditSetup {
  readonly fonts: FontSet;
  readonly warnings: {
    readonly warn: Warn;
    readonly wantsNotes: boolean;
    placeOf(origin: Origin): SourcePlace | undefined;
  };
}

/**
 * An overlay that shows the page total comes long after its page. It stands at the same place on each, so a few
 * bodies are enough to find what it covers, and memory does not grow with the pages.
 */
const BODIES_KEPT = 4;

function rootOf(origin: Origin): Origin {
  let element = origin as Element;
  while (element.parent) element = element.parent;
  return element;
}

function bodySurface({ body, area, scale }: Pick<Page, 'body' | 'area' | 'scale'>, paper: Rect): Surface {
  return { frame: body, matrix: [scale, 0, 0, scale, area.x, area.y], area, paper };
}

export class Audit {
  readonly #wantsNotes: boolean;
  readonly #findings: Findings;
  readonly #fontCheck: ReplacedFontCheck;
  readonly #ledger: Ledger | undefined;
  /** Those of the document, its header and its footer, by their root elements. */
  readonly #ledgers = new Map<Origin, Ledger>();
  readonly #bodies = new Map<number, Survey>();
  #sharedGroupCheck: SharedGroupCheck | undefined;
  #pageCount = 0;

  /** `furniture` holds the root boxes of the documents that stand in the margins. */
  constructor({ fonts, warnings }: AuditSetup, root: Box | undefined, furniture: readonly (Box | undefined)[] = []) {
    this.#wantsNotes = warnings.wantsNotes;
    this.#findings = new Findings(warnings.warn, (origin) => warnings.placeOf(origin));
    this.#fontCheck = new ReplacedFontCheck(fonts, this.#findings);
    for (const box of [root, ...furniture]) if (box?.origin) this.#ledgers.set(box.origin, new Ledger(box));
    this.#ledger = root?.origin && this.#ledgers.get(root.origin);
  }

  /** Passes on the parts of a document. Each page is told what may show in its margins. */
  *watch(parts: Iterable<Page | Overlay | undefined>): Generator<Page | Overlay | undefined> {
    for (const part of parts) {
      if (part?.kind === 'overlay') this.#checkLateOverlay(part);
      yield part?.kind === 'page' ? this.#checkPage(part) : part;
    }
    this.finish();
  }

  /** Checks a frame that is drawn on a page of a `Document`. `paper` counts from the frame's corner, if it is known. */
  checkFrame(frame: Frame, paper: Rect = EVERYWHERE, pageIndex?: number): void {
    const survey = this.#survey({ frame, matrix: IDENTITY, area: paper, paper }, this.#ledger, pageIndex);
    this.#checkOverlaps([survey], pageIndex);
  }

  /** Reports what no frame has shown. */
  finish(): void {
    for (const ledger of this.#ledgers.values()) {
      if (ledger === this.#ledger || ledger.isUsed) ledger.reportMissing(this.#findings);
    }
    this.#findings.finish();
  }

  #checkPage(page: Page): Page {
    const index = this.#pageCount++;
    const paper = { x: 0, y: 0, width: page.width, height: page.height };
    const body = this.#survey(bodySurface(page, paper), this.#ledger, index);
    this.#checkOverlaps(page.overlay ? [body, ...this.#surveyOverlay(page.overlay)] : [body], index);
    if (!page.overlay && this.#wantsNotes) {
      // The latest is kept too, since a last page differs most from the others.
      if (this.#bodies.size >= BODIES_KEPT) this.#bodies.delete(Math.max(...this.#bodies.keys()));
      this.#bodies.set(index, body);
    }
    if (body.sharedGroups.length === 0) return { ...page, ...marginClips(body, page) };
    this.#sharedGroupCheck ??= new SharedGroupCheck();
    const check = (group: Surface): Survey => this.#survey(group, this.#ledger, index);
    return { ...page, ...this.#sharedGroupCheck.marginClips(body, page, check) };
  }

  #checkLateOverlay(overlay: Overlay): void {
    const { pageIndex } = overlay;
    const surveys = this.#surveyOverlay(overlay);
    const body = this.#bodies.get(pageIndex);
    this.#bodies.delete(pageIndex);
    this.#checkOverlaps(body ? [body, ...surveys] : surveys, pageIndex);
  }

  #surveyOverlay({ margins, fixed, pageIndex }: Overlay): Survey[] {
    const { width, height, originX, originY } = margins;
    const paper = { x: 0, y: 0, width: width + 2 * originX, height: height + 2 * originY };
    const surveys = fixed ? [this.#survey(bodySurface(fixed, paper), this.#ledger, pageIndex)] : [];
    return [...surveys, this.#survey({ frame: margins, matrix: IDENTITY, area: paper, paper }, undefined, pageIndex)];
  }

  /** Without a ledger, each box is entered in that of its own document. */
  #survey(surface: Surface, ledger: Ledger | undefined, pageIndex: number | undefined): Survey {
    const survey = new Survey(surface, ledger ?? ((origin) => this.#ledgers.get(rootOf(origin))), this.#wantsNotes);
    new CutOffCheck(survey, this.#findings, onPage(pageIndex)).run();
    this.#fontCheck.run(survey.texts);
    return survey;
  }

  #checkOverlaps(surveys: readonly Survey[], pageIndex: number | undefined): void {
    if (this.#wantsNotes) new OverlapCheck(surveys, this.#findings, onPage(pageIndex)).run();
  }
}

function onPage(index: number | undefined): string {
  return index === undefined ? '' : ` on page ${index + 1}`;
}
