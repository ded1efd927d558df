import { expect, test } from 'vitest';
import { BoundedCache } from '../../src/core/bounded-cache.js';

const ownWeight = (value: number) => value;

test('a cache forgets what was not used for two generations, and keeps what was', () => {
  const cache = new BoundedCache<string, number>(10, ownWeight);
  cache.set('idle', 4);
  cache.set('busy', 4);
  for (const key of 'abcd') {
    cache.set(key, 4);
    expect(cache.get('busy')).toBe(4);
  }
  expect(cache.get('idle')).toBeUndefined();
});

test('growth counts against the capacity, also with weak keys', () => {
  const cache = new BoundedCache<object, number>(10, ownWeight, { hasWeakKeys: true });
  const key = {};
  cache.set(key, 1);
  cache.addWeight(10);
  expect(cache.get(key)).toBe(1);
  cache.addWeight(10);
  cache.addWeight(10);
  expect(cache.get(key)).toBeUndefined();
});

test('each cache keeps its latest oversized entry in the overflow, if it fits there', () => {
  const overflow = new BoundedCache(100, ({ weight }) => weight);
  const [first, second] = [1, 2].map(() => new BoundedCache<string, number>(10, ownWeight, { overflow }));
  first.set('a', 20);
  second.set('b', 30);
  expect([first.get('a'), first.get('b'), second.get('b')]).toEqual([20, undefined, 30]);
  first.set('c', 40);
  first.set('d', 101);
  expect([first.get('a'), first.get('c'), first.get('d')]).toEqual([undefined, 40, undefined]);
});
