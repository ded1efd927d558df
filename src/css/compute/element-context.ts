// Resolves relative units and `currentColor` for one element.
// https://drafts.csswg.org/css-values-4/#relative-lengths
import type { Size } from '../../core/geometry.js';
import type { Color } from '../../graphics/color.js';
import type { ComputedStyle, FontStyle } from '../computed-style.js';
import { Phase } from '../properties/longhands.js';
import type { StyleRecord } from '../properties/style-record.js';
import type { RegisteredProperties } from '../properties/variables.js';
import type { ValueContext } from '../values/reader.js';
import type { FontUnit, RelativeUnit } from '../values/units.js';
import { copyStyle } from './style-object.js';

/** What computing a style needs to know of its document. */
export interface StyleEnvironment {
  readonly viewport: Size;
  /** Called whenever a length refers to the viewport or to a container. */
  readonly onViewportUnit?: () => void;
  /** The size of the nearest container on an axis. Where there is none, container units refer to the viewport. */
  readonly containerLength?: (axis: keyof Size) => number | undefined;
  /** Undefined while the root's own style is computed. */
  readonly rootStyle: ComputedStyle | undefined;
  readonly quirks: boolean;
  readonly registeredProperties: RegisteredProperties;
  fontUnits(style: FontStyle): { ex: number; ch: number };
}

// In ems: the proportions of the default fonts, for the units that `fontUnits` does not measure.
const CAP_HEIGHT = 0.69;
const NORMAL_LINE_HEIGHT = 1.15;

/** Answers a value's questions about the element whose style is being computed. */
export class ElementContext implements ValueContext {
  phase: number = Phase.font;
  readonly style: StyleRecord;
  /** The parent's style, or for the root the initial one. */
  readonly inherited: StyleRecord;
  readonly environment: StyleEnvironment;
  readonly #parent: ComputedStyle | undefined;

  constructor(style: StyleRecord, inherited: StyleRecord, isRoot: boolean, environment: StyleEnvironment) {
    this.style = style;
    this.inherited = inherited;
    this.environment = environment;
    this.#parent = isRoot ? undefined : (inherited as ComputedStyle);
  }

  pixelsPer(unit: RelativeUnit): number {
    if (unit[0] === 'v' || unit[1] === 'q') return this.#referenceLength(unit) / 100;
    const root = unit[0] === 'r' ? (this.environment.rootStyle as StyleRecord | undefined) : undefined;
    const fontUnit = (unit[0] === 'r' ? unit.slice(1) : unit) as FontUnit;
    // CSS Values §6.1.1: in the property that a unit depends on, it refers to the parent.
    const ready = this.phase > (fontUnit === 'lh' ? Phase.lineHeight : Phase.font);
    return this.#measure(fontUnit, root?.unzoomed ?? root ?? (ready ? this.style : this.inherited));
  }

  /** What a viewport unit or a container unit is a hundredth of. */
  #referenceLength(unit: RelativeUnit): number {
    const { viewport, containerLength, onViewportUnit } = this.environment;
    onViewportUnit?.();
    const along = (axis: keyof Size): number =>
      (unit[0] === 'c' ? containerLength?.(axis) : undefined) ?? viewport[axis];
    if (unit.endsWith('w')) return along('width');
    if (unit.endsWith('h')) return along('height');
    return (unit.endsWith('min') ? Math.min : Math.max)(along('width'), along('height'));
  }

  #measure(unit: FontUnit, style: StyleRecord): number {
    const { fontSize, lineHeight } = style;
    // The unfinished style is not handed out, since others cache by a style's identity.
    if (unit === 'ex' || unit === 'ch')
      return this.environment.fontUnits(style === this.style ? copyStyle(style) : style)[unit];
    if (unit === 'cap') return fontSize * CAP_HEIGHT;
    if (unit !== 'lh') return fontSize;
    if (lineHeight === 'normal') return Math.round(fontSize * NORMAL_LINE_HEIGHT);
    return typeof lineHeight === 'number' ? lineHeight : lineHeight.factor * fontSize;
  }

  currentColor(): Color {
    return (this.phase === Phase.font ? this.inherited : this.style).color;
  }

  direction(): ComputedStyle['direction'] {
    return this.style.direction;
  }

  parent(): ComputedStyle | undefined {
    return this.#parent;
  }

  markUnsupported(): void {
    // It was reported when the declaration was parsed.
  }
}
