// Perlin noise, with the specification's own random numbers, so that a seed gives what it gives in a browser.
// https://www.w3.org/TR/filter-effects-1/#feTurbulenceElement
import { clamp } from '../../core/geometry.js';
import { newLayer } from '../../graphics/raster/layer.js';
import { attribute } from '../../html/element.js';
import { numberOf, type Operation, pairOf } from './primitive.js';

const SIZE = 256;
const MODULUS = 2 ** 31 - 1;
/** Further octaves are too faint to change a sample of eight bits. */
const MOST_OCTAVES = 9;

interface Lattice {
  readonly shuffle: Uint8Array;
  /** An x and a y for each point, channel after channel. */
  readonly gradients: Float64Array;
}

function latticeOf(seed: number): Lattice {
  let state = seed > 0 ? Math.min(seed, MODULUS - 1) : 1 - (seed % (MODULUS - 1));
  const random = (): number => (state = (state * 16807) % MODULUS);
  const gradients = new Float64Array(4 * SIZE * 2);
  for (let at = 0; at < gradients.length; at += 2) {
    const [x, y] = [(random() % (2 * SIZE)) - SIZE, (random() % (2 * SIZE)) - SIZE];
    const length = Math.hypot(x, y) || 1;
    gradients.set([x / length, y / length], at);
  }
  const shuffle = Uint8Array.from({ length: SIZE }, (_, index) => index);
  for (let index = SIZE - 1; index > 0; index--) {
    const other = random() % SIZE;
    [shuffle[index], shuffle[other]] = [shuffle[other], shuffle[index]];
  }
  return { shuffle, gradients };
}

/** What a point of the lattice adds at a distance from it. */
function slope(lattice: Lattice, channel: number, column: number, row: number, dx: number, dy: number): number {
  const { shuffle, gradients } = lattice;
  const at = 2 * (channel * SIZE + shuffle[(shuffle[column & (SIZE - 1)] + row) & (SIZE - 1)]);
  return dx * gradients[at] + dy * gradients[at + 1];
}

function ease(from: number, to: number, share: number): number {
  return from + share * share * (3 - 2 * share) * (to - from);
}

function noise(lattice: Lattice, channel: number, x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const dx = x - column;
  const dy = y - row;
  const upper = ease(
    slope(lattice, channel, column, row, dx, dy),
    slope(lattice, channel, column + 1, row, dx - 1, dy),
    dx,
  );
  const lower = ease(
    slope(lattice, channel, column, row + 1, dx, dy - 1),
    slope(lattice, channel, column + 1, row + 1, dx - 1, dy - 1),
    dx,
  );
  return ease(upper, lower, dy);
}

export const turbulence: Operation = ({ element }, _, { width, height, area, scaleX, scaleY }) => {
  const lattice = latticeOf(Math.trunc(numberOf(element, 'seed')));
  const [frequencyX, frequencyY] = pairOf(element, 'baseFrequency').map((frequency) => Math.max(0, frequency));
  const finest = 2 ** Math.min(MOST_OCTAVES, Math.trunc(numberOf(element, 'numOctaves', 1)));
  const isFractal = attribute(element, 'type') === 'fractalNoise';
  const result = newLayer(width, height);
  for (let row = 0, at = 0; row < height; row++) {
    const y = (area.y + (row + 0.5) / scaleY) * frequencyY;
    for (let column = 0; column < width; column++, at += 4) {
      const x = (area.x + (column + 0.5) / scaleX) * frequencyX;
      // Alpha comes first, since the colours are premultiplied by it.
      for (let channel = 3; channel >= 0; channel--) {
        let total = 0;
        for (let ratio = 1; ratio < finest; ratio *= 2) {
          const value = noise(lattice, channel, x * ratio, y * ratio) / ratio;
          total += isFractal ? value : Math.abs(value);
        }
        const alpha = channel === 3 ? 1 : result.samples[at + 3];
        result.samples[at + channel] = alpha * clamp(isFractal ? (total + 1) / 2 : total, 0, 1);
      }
    }
  }
  return result;
};
