// https://learn.microsoft.com/en-us/typography/opentype/spec/colr
// https://learn.microsoft.com/en-us/typography/opentype/spec/cpal
// A variable paint is read at its default values, which come first in its table.
import { clamp, IDENTITY, type Matrix, multiply, type Rect } from '../../core/geometry.js';
import type { Path } from '../../graphics/canvas.js';
import type { Color } from '../../graphics/color.js';
import { transformPath } from '../../graphics/paths.js';
import { rectPath } from '../../graphics/shapes.js';
import type { Table } from '../sfnt/tables.js';
import { type ColorLine, linearFilling, radialFilling, sweepFilling } from './gradients.js';
import type { Filling, Layer } from './layers.js';

/** The formats of paint tables. From `solid` to `sweep` and from `transform` to `skewAround`, one more is the variable form. */
const PAINT = {
  layers: 1,
  solid: 2,
  linear: 4,
  radial: 6,
  sweep: 8,
  glyph: 10,
  colorGlyph: 11,
  transform: 12,
  translate: 14,
  scale: 16,
  scaleAround: 18,
  uniformScale: 20,
  uniformScaleAround: 22,
  rotate: 24,
  rotateAround: 26,
  skew: 28,
  skewAround: 30,
  composite: 32,
};
const HEADER = { baseGlyphs: 14, layers: 18, clips: 22 };
const FOREGROUND = 0xffff;
const EXTEND_MODES = ['pad', 'repeat', 'reflect'] as const;
/** The paints of a damaged font may lead back to themselves, or multiply without end. */
const DEEPEST_PAINT = 64;
const MOST_STEPS = 200_000;

export interface ColorTables {
  readonly colr: Table;
  readonly cpal: Table;
  /** In font units. */
  outlineOf(glyph: number): Path;
}

/** Reads one glyph of a COLR table, of version 0 or 1, with the first palette. It throws if the glyph is damaged. */
export class ColrReader {
  usesForeground = false;
  readonly #tables: ColorTables;
  readonly #colr: Table;
  readonly #foreground: Color;
  #steps = 0;

  constructor(tables: ColorTables, foreground: Color) {
    this.#tables = tables;
    this.#colr = tables.colr;
    this.#foreground = foreground;
  }

  /** Returns undefined for a glyph that has no colours. */
  layersOf(glyph: number): Layer[] | undefined {
    const root = this.#rootPaint(glyph);
    return root === undefined ? this.#flatLayers(glyph) : this.#paint(root, IDENTITY, 0);
  }

  clipBoxOf(glyph: number): Rect | undefined {
    const colr = this.#colr;
    const list = this.#list(HEADER.clips);
    if (!list) return undefined;
    const count = colr.u32(list + 1);
    const place = colr.search(list + 7, count, 7, glyph);
    const record = list + 5 + 7 * place;
    if (place === count || colr.u16(record) > glyph) return undefined;
    const [x, y, right, top] = this.#words(list + colr.u24(record + 4) + 1, 4);
    return { x, y, width: right - x, height: top - y };
  }

  /** Version 0: outlines in plain colours, one over another. */
  #flatLayers(glyph: number): Layer[] | undefined {
    const colr = this.#colr;
    const record = this.#recordOf(glyph, colr.u32(4), colr.u16(2));
    if (record === undefined) return undefined;
    return colr.records(colr.u32(8) + 4 * colr.u16(record + 2), colr.u16(record + 4), 4).map((at) => {
      const color = this.#color(colr.u16(at + 2), 1);
      return {
        kind: 'clip',
        path: this.#outline(colr.u16(at), IDENTITY),
        layers: [{ kind: 'fill', filling: () => color }],
      };
    });
  }

  #rootPaint(glyph: number): number | undefined {
    const list = this.#list(HEADER.baseGlyphs);
    const record = list ? this.#recordOf(glyph, list + 4, this.#colr.u32(list)) : undefined;
    return record === undefined ? undefined : list + this.#colr.u32(record + 2);
  }

  /** Where a list of version 1 starts, or 0. */
  #list(field: number): number {
    return this.#colr.u16(0) > 0 ? this.#colr.u32(field) : 0;
  }

  #recordOf(glyph: number, first: number, count: number): number | undefined {
    const place = this.#colr.search(first, count, 6, glyph);
    return place < count && this.#colr.u16(first + 6 * place) === glyph ? first + 6 * place : undefined;
  }

  #paint(at: number, matrix: Matrix, depth: number): Layer[] {
    this.#spend(depth > DEEPEST_PAINT ? MOST_STEPS : 1);
    const colr = this.#colr;
    const format = colr.u8(at);
    const child = (field: number, inner = matrix): Layer[] => this.#paint(at + colr.u24(at + field), inner, depth + 1);
    switch (format) {
      case PAINT.layers: {
        const list = this.#list(HEADER.layers);
        const entries = colr.records(list + 4 + 4 * colr.u32(at + 2), colr.u8(at + 1), 4);
        return entries.flatMap((entry) => this.#paint(list + colr.u32(entry), matrix, depth + 1));
      }
      case PAINT.glyph:
        return [{ kind: 'clip', path: this.#outline(colr.u16(at + 4), matrix), layers: child(1) }];
      case PAINT.colorGlyph: {
        const root = this.#rootPaint(colr.u16(at + 1));
        const layers = root === undefined ? [] : this.#paint(root, matrix, depth + 1);
        const box = this.clipBoxOf(colr.u16(at + 1));
        return box ? [{ kind: 'clip', path: transformPath(rectPath(box), matrix), layers }] : layers;
      }
      case PAINT.composite:
        return [{ kind: 'composite', mode: colr.u8(at + 4), source: child(1), backdrop: child(5) }];
    }
    if (format < PAINT.solid || format > PAINT.composite) throw new Error('it has a paint of no known format');
    if (format < PAINT.glyph) return [{ kind: 'fill', filling: this.#filling(at, format, matrix) }];
    return child(1, multiply(matrix, this.#transform(at, format & ~1)));
  }

  #filling(at: number, format: number, matrix: Matrix): Filling {
    const colr = this.#colr;
    const kind = format & ~1;
    if (kind === PAINT.solid) {
      const color = this.#color(colr.u16(at + 1), colr.f2dot14(at + 3));
      return () => color;
    }
    const line = this.#colorLine(at + colr.u24(at + 1), format !== kind);
    if (kind === PAINT.linear) return linearFilling(line, this.#words(at + 4, 6), matrix);
    if (kind === PAINT.radial) {
      const circles = [at + 4, at + 10].flatMap((circle) => [...this.#words(circle, 2), colr.u16(circle + 4)]);
      return radialFilling(line, circles, matrix);
    }
    const [start, end] = [at + 8, at + 10].map((angle) => (colr.f2dot14(angle) + 1) / 2);
    return sweepFilling(line, [colr.i16(at + 4), colr.i16(at + 6)], start, end, matrix);
  }

  #colorLine(at: number, isVariable: boolean): ColorLine {
    const colr = this.#colr;
    const stops = colr.records(at + 3, colr.u16(at + 1), isVariable ? 10 : 6).map((stop) => ({
      offset: colr.f2dot14(stop),
      color: this.#color(colr.u16(stop + 2), colr.f2dot14(stop + 4)),
    }));
    if (stops.length === 0) throw new Error('it has a gradient with no colours');
    this.#spend(stops.length);
    return { extend: EXTEND_MODES[colr.u8(at)] ?? 'pad', stops: stops.sort((a, b) => a.offset - b.offset) };
  }

  #transform(at: number, kind: number): Matrix {
    const colr = this.#colr;
    if (kind === PAINT.transform) {
      return colr.records(at + colr.u24(at + 4), 6, 4).map((field) => colr.fixed(field)) as unknown as Matrix;
    }
    if (kind === PAINT.translate) return [1, 0, 0, 1, colr.i16(at + 4), colr.i16(at + 6)];
    const hasTwoValues = kind <= PAINT.scaleAround || kind >= PAINT.skew;
    const [first, second] = [colr.f2dot14(at + 4), colr.f2dot14(at + (hasTwoValues ? 6 : 4))];
    let [a, b, c, d] = [first, 0, 0, second];
    if (kind >= PAINT.skew) [a, b, c, d] = [1, Math.tan(second * Math.PI), -Math.tan(first * Math.PI), 1];
    else if (kind >= PAINT.rotate) {
      const [cos, sin] = [Math.cos(first * Math.PI), Math.sin(first * Math.PI)];
      [a, b, c, d] = [cos, sin, -sin, cos];
    }
    const hasCentre = kind % 4 === PAINT.scaleAround % 4;
    const [x, y] = hasCentre ? this.#words(at + (hasTwoValues ? 8 : 6), 2) : [0, 0];
    return [a, b, c, d, x - a * x - c * y, y - b * x - d * y];
  }

  #color(index: number, opacity: number): Color {
    const alpha = clamp(opacity, 0, 1);
    if (index === FOREGROUND) {
      this.usesForeground = true;
      return { ...this.#foreground, alpha };
    }
    const { cpal } = this.#tables;
    const [b, g, r, own] = cpal.slice(cpal.u32(8) + 4 * (cpal.u16(12) + index), 4);
    return { r, g, b, alpha: (alpha * own) / 255 };
  }

  #outline(glyph: number, matrix: Matrix): Path {
    const outline = this.#tables.outlineOf(glyph);
    this.#spend(outline.length);
    return transformPath(outline, matrix);
  }

  #words(at: number, count: number): number[] {
    return this.#colr.records(at, count, 2).map((word) => this.#colr.i16(word));
  }

  #spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > MOST_STEPS) throw new Error('its colour layers have no end');
  }
}
