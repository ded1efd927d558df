// Lights the input's alpha as if it were a relief: https://www.w3.org/TR/filter-effects-1/#feDiffuseLightingElement
import { clamp, diagonalOf, radians } from '../../core/geometry.js';
import { newLayer } from '../../graphics/raster/layer.js';
import { attribute, type Element } from '../../html/element.js';
import { svgChildren } from '../context.js';
import { convertColor } from './colors.js';
import { numberOf, type Operation, type Primitive } from './primitive.js';

type Vector = readonly [number, number, number];

/** For a point of the surface, the unit vector towards the light and the share of the light that arrives. */
type Light = (x: number, y: number, z: number) => { readonly direction: Vector; readonly strength: number };

function normalized(x: number, y: number, z: number): Vector {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return [x / length, y / length, z / length];
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** https://www.w3.org/TR/filter-effects-1/#LightSourceDefinitions */
function lightOf(source: Element, { unit }: Primitive): Light {
  const angle = (name: string): number => radians(numberOf(source, name));
  if (source.tag === 'feDistantLight') {
    const [azimuth, elevation] = [angle('azimuth'), angle('elevation')];
    const flat = Math.cos(elevation);
    const ray = {
      direction: normalized(Math.cos(azimuth) * flat, Math.sin(azimuth) * flat, Math.sin(elevation)),
      strength: 1,
    };
    return () => ray;
  }
  const pointOf = (x: string, y: string, z: string): Vector => [
    unit.x + numberOf(source, x) * unit.width,
    unit.y + numberOf(source, y) * unit.height,
    numberOf(source, z) * diagonalOf(unit),
  ];
  const [lightX, lightY, lightZ] = pointOf('x', 'y', 'z');
  const towards = (x: number, y: number, z: number): Vector => normalized(lightX - x, lightY - y, lightZ - z);
  if (source.tag === 'fePointLight') return (x, y, z) => ({ direction: towards(x, y, z), strength: 1 });
  const axis = towards(...pointOf('pointsAtX', 'pointsAtY', 'pointsAtZ'));
  const least = attribute(source, 'limitingConeAngle') ? Math.max(0, Math.cos(angle('limitingConeAngle'))) : 0;
  const exponent = numberOf(source, 'specularExponent', 1);
  return (x, y, z) => {
    const direction = towards(x, y, z);
    const cosine = dot(direction, axis);
    return { direction, strength: cosine > least ? cosine ** exponent : 0 };
  };
}

export const lighting: Operation = (primitive, [{ samples }], { width, height, area, scaleX, scaleY }) => {
  const { element, style, isLinear } = primitive;
  const result = newLayer(width, height);
  const source = svgChildren(element).find(({ tag }) => /^fe(?:Distant|Point|Spot)Light$/.test(tag));
  if (!source) return result;
  const light = lightOf(source, primitive);
  const { r, g, b } = style.lightingColor;
  const color = Float32Array.of(r / 255, g / 255, b / 255);
  if (isLinear) convertColor(color, true);
  const isSpecular = element.tag === 'feSpecularLighting';
  const constant = numberOf(element, isSpecular ? 'specularConstant' : 'diffuseConstant', 1);
  const exponent = clamp(numberOf(element, 'specularExponent', 1), 1, 128);
  const surfaceScale = numberOf(element, 'surfaceScale', 1);
  const heightAt = (x: number, y: number): number =>
    surfaceScale * samples[4 * (clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)) + 3];
  const out = result.samples;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const across = (heightAt(x - 1, y) - heightAt(x + 1, y)) * scaleX;
      const down = (heightAt(x, y - 1) - heightAt(x, y + 1)) * scaleY;
      const normal = normalized(across, down, 1);
      const { direction, strength } = light(area.x + x / scaleX, area.y + y / scaleY, heightAt(x, y));
      const facing = isSpecular
        ? Math.max(0, dot(normal, normalized(direction[0], direction[1], direction[2] + 1))) ** exponent
        : dot(normal, direction);
      for (let i = 0; i < 3; i++) out[at + i] = clamp(constant * facing * strength * color[i], 0, 1);
      out[at + 3] = isSpecular ? Math.max(out[at], out[at + 1], out[at + 2]) : 1;
    }
  }
  return result;
};
