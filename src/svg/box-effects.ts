// An SVG `clipPath`, `mask` or `filter` that an HTML box refers to. It acts as it would on a shape of the box's size.
// https://drafts.fxtf.org/css-masking-1/#the-clip-path
import { anonymousStyle, deriveStyle } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { BoxEffect, ReferenceKind } from '../graphics/picture.js';
import { applyEffects, rootContext } from './build.js';
import { inPlace, type SvgEnvironment } from './context.js';
import { elementById } from './references.js';

const REFERRING: Readonly<Record<ReferenceKind, (id: string) => Partial<ComputedStyle>>> = {
  clipPath: (id) => ({ clipPath: { id } }),
  mask: (id) => ({ maskImage: [{ kind: 'reference', id }] }),
  filter: (id) => ({ filter: [{ kind: 'url', id }] }),
};

export function boxEffect(kind: ReferenceKind, id: string, environment: SvgEnvironment): BoxEffect | undefined {
  const target = elementById(id, environment);
  if (target?.tag !== kind) return undefined;
  const style = deriveStyle(anonymousStyle(inPlace(target, environment).style, 'inline'), REFERRING[kind](id));
  const element = { ...target, tag: 'g', attributes: [], children: [], locate: () => target.locate() };
  return (draw, { width, height }) => {
    const graphic = { bounds: () => ({ x: 0, y: 0, width, height }), draw };
    return applyEffects(graphic, { element, style }, rootContext(environment, { width, height })).draw;
  };
}
