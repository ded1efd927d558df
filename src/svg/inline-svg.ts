import type { ComputedStyle } from '../css/computed-style.js';
import type { StyledDocument } from '../css/styled-document.js';
import type { Picture } from '../graphics/picture.js';
import type { Element, Node } from '../html/element.js';
import { inPlace, type SvgEnvironment } from './context.js';
import { svgPicture } from './svg-picture.js';

interface Drawings {
  readonly pictures: Map<string, Picture>;
  readonly styleNumbers: Map<ComputedStyle | undefined, number>;
}

const drawingsByDocument = new WeakMap<StyledDocument, Drawings>();

/** The picture of an `svg` element in HTML. Equal ones, such as an icon in each row of a table, share a picture. */
export function inlineSvgPicture(element: Element, environment: SvgEnvironment): Picture {
  const { styled } = environment;
  const drawings: Drawings = drawingsByDocument.get(styled) ?? { pictures: new Map(), styleNumbers: new Map() };
  drawingsByDocument.set(styled, drawings);
  const key = JSON.stringify(describe(element, styled, drawings));
  const options = { subject: 'An <svg> element', isImage: false };
  const picture = drawings.pictures.get(key) ?? svgPicture(inPlace(element, environment), environment, options);
  drawings.pictures.set(key, picture);
  return picture;
}

/** Everything that affects how a node looks, for use as a key. */
function describe(node: Node, styled: StyledDocument, drawings: Drawings): unknown {
  if (typeof node === 'string') return node;
  const { styleNumbers } = drawings;
  const style = styled.stylesOf(node)?.style;
  if (!styleNumbers.has(style)) styleNumbers.set(style, styleNumbers.size);
  const attributes = node.attributes.map(({ name, value }) => [name, value]);
  return [
    node.tag,
    styleNumbers.get(style),
    attributes,
    node.children.map((child) => describe(child, styled, drawings)),
  ];
}
